/* Helpers for the tests of uploads. */
#include "support/uploads.h"

#include "base/field_table.h"
#include "base/sink.h"
#include "drawing/codec.h"

#include <librsvg/rsvg.h>
#include <string.h>

gasket_asset *upload_bytes(const void *bytes, size_t size) {
    gasket_error error = {0};
    gasket_asset *asset = gasket_asset_import(bytes, size, NULL, &error);
    if (!asset) {
        fail_msg("%s: %s", error.code, error.detail);
    }
    return asset;
}

gasket_asset *upload_text(const char *text) {
    return upload_bytes(text, strlen(text));
}

gasket_asset *upload_pixels(const pixels *image, const char *format) {
    g_autoptr(GBytes) file = codec_encode(image, format);
    return upload_bytes(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
}

void upload_assert_refused(const void *bytes, size_t size, const gasket_limits *limits,
                           const char *code, const char *words) {
    gasket_error error = {0};
    assert_null(gasket_asset_import(bytes, size, limits, &error));
    if (!g_str_equal(error.code, code) || !strstr(error.detail, words)) {
        fail_msg("expected %s with \"%s\", got %s: %s", code, words, error.code, error.detail);
    }
}

GString *upload_save(const gasket_asset *asset) {
    GString *stored = g_string_new(NULL);
    assert_true(gasket_asset_save(asset, sink_to_buffer(stored), NULL));
    return stored;
}

/* Goes through the stored form, as the service does. */
static gasket_asset *save_and_load(void *asset, const char *id, gasket_error *error) {
    g_autoptr(GString) stored = upload_save(asset);
    return gasket_asset_load(stored->str, stored->len, error);
}

shape *upload_shape(const gasket_asset *asset, const char *members, GPtrArray *warnings) {
    g_autofree char *text = g_strdup_printf("{\"id\":\"art\"%s%s}", *members ? "," : "", members);
    g_autoptr(json_t) object = json_loads(text, 0, NULL);
    g_autoptr(json_t) canonical = fields_read(object, ASSET_FIELDS, "/motif", NULL);
    assert_non_null(canonical);
    shape_context context = {.assets = {save_and_load, (void *)asset}, .warnings = warnings};
    shape *built = asset_build_shape(canonical, &context, "/motif", NULL);
    assert_non_null(built);
    return built;
}

/* Moves the page's corner to the origin, and scales the page to this width. */
static transform page_to_width(const gasket_asset *asset, double width) {
    return transform_fitting_box(asset->page,
                                 width * box_longer_side(asset->page) / box_size(asset->page).x);
}

outline *upload_outline(const gasket_asset *asset, const char *members) {
    g_autoptr(shape) built = upload_shape(asset, members, NULL);
    return outline_new_transformed(built->outline, page_to_width(asset, 100));
}

pixels *upload_paint(const gasket_asset *asset, const char *members, int side, const rgba *tint) {
    g_autoptr(shape) built = upload_shape(asset, members, NULL);
    pixels *image = pixels_new(side, side);
    g_autoptr(cairo_t) cr = pixels_context(image, page_to_width(asset, side));
    drawing_paint(built->art.layers[0].drawing, cr, tint);
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    return image;
}

pixels *librsvg_render(const char *svg, int side) {
    RsvgHandle *handle = rsvg_handle_new_from_data((const guint8 *)svg, strlen(svg), NULL);
    assert_non_null(handle);
    pixels *image = pixels_new(side, side);
    g_autoptr(cairo_t) cr = pixels_context(image, TRANSFORM_IDENTITY);
    assert_true(rsvg_handle_render_document(handle, cr, &(RsvgRectangle){0, 0, side, side}, NULL));
    g_object_unref(handle);
    return image;
}

double share_of_differing_pixels(const pixels *p, const pixels *q, int tolerance) {
    double ink_count = 0;
    double differing_count = 0;
    for (size_t i = 0; i < pixels_count(p); i++) {
        if (p->data[i] != 0 || q->data[i] != 0) {
            ink_count++;
        }
        if (pixel_difference(p->data[i], q->data[i]) > tolerance) {
            differing_count++;
        }
    }
    assert_true(ink_count > 0);
    return differing_count / ink_count;
}

bool upload_json_contains(const gasket_asset *asset, const char *text) {
    return strstr(gasket_asset_json(asset), text) != NULL;
}
