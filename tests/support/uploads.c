#include "support/uploads.h"

#include "base/field_table.h"
#include "base/sink.h"
#include "drawing/curve.h"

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

void upload_assert_refused(const void *bytes, size_t size, const gasket_limits *limits,
                           const char *code, const char *words) {
    gasket_error error = {0};
    assert_null(gasket_asset_import(bytes, size, limits, &error));
    if (!g_str_equal(error.code, code) || !strstr(error.detail, words)) {
        fail_msg("wanted %s with \"%s\", got %s: %s", code, words, error.code, error.detail);
    }
}

GString *upload_stored(const gasket_asset *asset) {
    GString *stored = g_string_new(NULL);
    assert_true(gasket_asset_save(asset, sink_to_buffer(stored), NULL));
    return stored;
}

/* Goes through the stored form, as the service does. */
static gasket_asset *reload(void *asset, const char *id, gasket_error *error) {
    g_autoptr(GString) stored = upload_stored(asset);
    return gasket_asset_load(stored->str, stored->len, error);
}

shape *upload_shape(const gasket_asset *asset, const char *members, GPtrArray *warnings) {
    g_autofree char *text = g_strdup_printf("{\"id\":\"art\"%s%s}", *members ? "," : "", members);
    g_autoptr(json_t) given = json_loads(text, 0, NULL);
    g_autoptr(json_t) canonical = fields_read(given, ASSET_FIELDS, "/motif", NULL);
    assert_non_null(canonical);
    shape_context context = {.assets = {reload, (void *)asset}, .warnings = warnings};
    shape *built = asset_build_shape(canonical, &context, "/motif", NULL);
    assert_non_null(built);
    return built;
}

static transform page_view(const gasket_asset *asset, double width) {
    return bounds_view(asset->page, width * bounds_extent(asset->page) / box_size(asset->page).x);
}

outline *upload_outline(const gasket_asset *asset, const char *members) {
    g_autoptr(shape) built = upload_shape(asset, members, NULL);
    return outline_new_moved(built->outline, page_view(asset, 100));
}

pixels *upload_paint(const gasket_asset *asset, const char *members, int side, const rgba *tint) {
    g_autoptr(shape) built = upload_shape(asset, members, NULL);
    pixels *picture = pixels_new(side, side);
    g_autoptr(cairo_t) cr = pixels_context(picture, page_view(asset, side));
    drawing_paint(built->art.layers[0].drawing, cr, tint);
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    return picture;
}

pixels *upload_reference(const char *svg, int side) {
    RsvgHandle *handle = rsvg_handle_new_from_data((const guint8 *)svg, strlen(svg), NULL);
    assert_non_null(handle);
    pixels *picture = pixels_new(side, side);
    g_autoptr(cairo_t) cr = pixels_context(picture, TRANSFORM_IDENTITY);
    assert_true(rsvg_handle_render_document(handle, cr, &(RsvgRectangle){0, 0, side, side}, NULL));
    g_object_unref(handle);
    return picture;
}

double upload_mismatch(const pixels *p, const pixels *q, int by) {
    double inked = 0;
    double wrong = 0;
    for (size_t i = 0; i < pixels_count(p); i++) {
        inked += (p->data[i] | q->data[i]) != 0;
        wrong += pixel_difference(p->data[i], q->data[i]) > by;
    }
    assert_true(inked > 0);
    return wrong / inked;
}

bool upload_says(const gasket_asset *asset, const char *text) {
    return strstr(gasket_asset_json(asset), text) != NULL;
}
