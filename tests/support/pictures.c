/* Helpers for the tests of pictures: they make layouts, write pictures to memory, decode PNGs with
 * libpng by way of cairo, and paint outlines with cairo alone, as an independent reference. */
#include "support/pictures.h"

#include "base/sink.h"
#include "support/specs.h"

#include <string.h>

static const char FLAG_SVG[] = SVG("<path d='M10 20h80L70 50l20 30H10z' fill='#d22'/>"
                                   "<circle cx='35' cy='42' r='14' fill='#fd0'/>"
                                   "<path d='M10 66h60v14H10z' fill='#03a'/>");

static const char GRADIENT_SVG[] =
    SVG("<linearGradient id='a' x2='1' y2='0.3'><stop stop-color='#f00'/>"
        "<stop offset='.3' stop-color='#0f0'/><stop offset='.6' stop-color='#00f'/>"
        "<stop offset='1' stop-color='#ff0'/></linearGradient>"
        "<ellipse cx='50' cy='50' rx='45' ry='35' fill='url(#a)'/>");

static gasket_asset *open_upload(void *context, const char *id, gasket_error *error) {
    return upload_text(strcmp(id, "flag") == 0 ? FLAG_SVG : GRADIENT_SVG);
}

gasket_layout *pictures_layout(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return pictures_layout_with((gasket_asset_source){.open = open_upload}, text);
}

gasket_layout *pictures_layout_with(gasket_asset_source assets, const char *text) {
    g_autoptr(gasket_spec) spec = specs_accept(text);
    gasket_layout_options options = gasket_layout_options_default();
    options.assets = assets;
    gasket_error error = {0};
    gasket_layout *layout = gasket_layout_create(spec, &options, &error);
    if (!layout) {
        fail_msg("%s: %s", text, error.detail);
    }
    return layout;
}

gasket_picture *pictures_parse(const char *format, const char *query, gasket_error *error) {
    g_auto(GStrv) pairs = g_strsplit(query, "&", -1);
    size_t count = g_strv_length(pairs);
    g_autofree gasket_option *options = g_new(gasket_option, count);
    for (size_t i = 0; i < count; i++) {
        char *end = strchrnul(pairs[i], '=');
        options[i] = (gasket_option){pairs[i], *end ? end + 1 : end};
        *end = 0;
    }
    g_auto(GStrv) address = g_strsplit(format, "/", -1);
    if (g_strv_length(address) == 3) {
        return gasket_picture_parse_zoom(
            (unsigned)g_ascii_strtoll(address[0], NULL, 10), g_ascii_strtoll(address[1], NULL, 10),
            g_ascii_strtoll(address[2], NULL, 10), options, count, error);
    }
    gasket_limits limits = gasket_limits_default();
    return gasket_picture_parse(format, options, count, &limits, error);
}

scene *pictures_scene(const gasket_layout *layout, const char *query, gasket_error *error) {
    g_autoptr(gasket_picture) picture = pictures_parse("png", query, NULL);
    assert_non_null(picture);
    return scene_new(layout, picture, (gasket_asset_source){0}, error);
}

GString *pictures_write(const gasket_layout *layout, const char *format, const char *query,
                        unsigned threads) {
    gasket_error error = {0};
    g_autoptr(gasket_picture) picture = pictures_parse(format, query, &error);
    gasket_write_options options = {.assets.open = open_upload, .threads = threads};
    GString *file = g_string_new(NULL);
    if (!picture ||
        !gasket_picture_write(picture, layout, &options, sink_to_buffer(file), &error)) {
        fail_msg("%s?%s: %s", format, query, error.detail);
    }
    return file;
}

static cairo_status_t read_png_bytes(void *context, unsigned char *into, unsigned size) {
    GString *rest = context;
    if (size > rest->len) {
        return CAIRO_STATUS_READ_ERROR;
    }
    memcpy(into, rest->str, size);
    *rest = (GString){.str = rest->str + size, .len = rest->len - size};
    return CAIRO_STATUS_SUCCESS;
}

pixels *pictures_decode(const GString *png) {
    GString rest = *png;
    g_autoptr(cairo_surface_t) read =
        cairo_image_surface_create_from_png_stream(read_png_bytes, &rest);
    assert_int_equal(cairo_surface_status(read), CAIRO_STATUS_SUCCESS);
    pixels *result =
        pixels_new(cairo_image_surface_get_width(read), cairo_image_surface_get_height(read));
    g_autoptr(cairo_t) cr = pixels_context(result, TRANSFORM_IDENTITY);
    cairo_set_source_surface(cr, read, 0, 0);
    cairo_paint(cr);
    return result;
}

pixels *pictures_render(const gasket_layout *layout, const char *format, const char *query, ...) {
    va_list arguments;
    va_start(arguments, query);
    g_autofree char *text = g_strdup_vprintf(query, arguments);
    va_end(arguments);
    g_autoptr(GString) png = pictures_write(layout, format, text, 1);
    return pictures_decode(png);
}

static void fill_outline(cairo_t *cr, const outline *from, transform to_tile) {
    cairo_save(cr);
    context_transform(cr, to_tile);
    if (outline_is_disc(from)) {
        cairo_arc(cr, from->center.x, from->center.y, from->radius, 0, MATHS_TAU);
    }
    for (size_t ring = 0; ring < from->ring_count; ring++) {
        cairo_new_sub_path(cr);
        for (size_t k = from->ring_starts[ring]; k < from->ring_starts[ring + 1]; k++) {
            cairo_line_to(cr, from->points[k].x, from->points[k].y);
        }
    }
    cairo_fill(cr);
    cairo_restore(cr);
}

pixels *pictures_outlines(const gasket_layout *layout, int width, int height) {
    const tiling *tiles = &layout->tiling;
    pixels *result = pixels_new(width, height);
    g_autoptr(cairo_t) cr = pixels_context(
        result, (transform){.a = width / tiles->size.x, .d = height / tiles->size.y});
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_tolerance(cr, 0.01);
    for (size_t k = 0; k < layout->placement_count; k++) {
        const placement *motif = &layout->placements[k];
        const outline *extent = layout->shapes[motif->shape]->outline;
        box area = box_grow((box){{0, 0}, tiles->size}, 2 * motif->scale);
        transform copies[TILING_MAX_COPIES];
        size_t copy_count = layout_copies(layout, motif, copies);
        for (size_t j = 0; j < copy_count; j++) {
            translation_iterator translations =
                tiling_translations(tiles, transform_origin(copies[j]), area);
            for (vec2 shift; translation_iterator_next(&translations, &shift);) {
                fill_outline(cr, extent, transform_translate(copies[j], shift));
            }
        }
    }
    return result;
}

double pictures_difference(const pixels *p, const pixels *q) {
    assert_int_equal(p->width, q->width);
    assert_int_equal(p->height, q->height);
    double sum = 0;
    for (size_t i = 0; i < pixels_count(p); i++) {
        sum += pixel_difference(p->data[i], q->data[i]);
    }
    return sum / (double)pixels_count(p);
}
