/* The baseline for pictures: one cairo surface, one fill for each motif, and cairo's PNG writer.
 *
 *     plain_cairo LAYOUT.json WIDTH OUT.png [OTHER.png]
 *
 * The background is white. It prints a JSON object with the seconds that painting and writing took,
 * and given another picture, the mean difference of a channel from that one's, out of 255. */
#include "bench/layout_file.h"

#include <cairo.h>
#include <stdio.h>
#include <stdlib.h>

static void append_outline(cairo_t *cr, const outline *shape) {
    if (outline_is_disc(shape)) {
        cairo_arc(cr, shape->center.x, shape->center.y, shape->radius, 0, MATHS_TAU);
    }
    for (size_t r = 0; r < shape->ring_count; r++) {
        cairo_new_sub_path(cr);
        for (size_t k = shape->ring_starts[r]; k < shape->ring_starts[r + 1]; k++) {
            cairo_line_to(cr, shape->points[k].x, shape->points[k].y);
        }
    }
}

static void fill_motif(cairo_t *cr, const outline *shape, const json_t *placement) {
    transform m = layout_file_matrix(placement);
    unsigned long rgb =
        strtoul(json_string_value(json_object_get(placement, "color")) + 1, NULL, 16);
    cairo_save(cr);
    cairo_transform(cr, &(cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f});
    cairo_set_source_rgb(cr, (double)(rgb >> 16) / 255, (double)(rgb >> 8 & 255) / 255,
                         (double)(rgb & 255) / 255);
    append_outline(cr, shape);
    cairo_fill(cr);
    cairo_restore(cr);
}

static cairo_surface_t *paint_layout(const json_t *layout, int width) {
    vec2 tile = layout_file_tile(layout);
    const json_t *placements = json_object_get(layout, "placements");
    g_autoptr(outline) shape =
        layout_file_outline(json_array_get(json_object_get(layout, "shapes"), 0));
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, (int)round(width * tile.y / tile.x));
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, width / tile.x, width / tile.x);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    for (size_t k = 0; k < json_array_size(placements); k++) {
        fill_motif(cr, shape, json_array_get(placements, k));
    }
    cairo_destroy(cr);
    return surface;
}

static size_t pixel_count(cairo_surface_t *surface) {
    return (size_t)cairo_image_surface_get_width(surface) *
           (size_t)cairo_image_surface_get_height(surface);
}

static double mean_difference(cairo_surface_t *surface, const char *name) {
    cairo_surface_t *other = cairo_image_surface_create_from_png(name);
    size_t count = pixel_count(surface);
    if (pixel_count(other) != count) {
        g_error("%s is unreadable or of another size", name);
    }
    const uint32_t *ours = (uint32_t *)cairo_image_surface_get_data(surface);
    const uint32_t *theirs = (uint32_t *)cairo_image_surface_get_data(other);
    uint64_t sum = 0;
    for (size_t k = 0; k < count; k++) {
        for (int shift = 0; shift < 24; shift += 8) {
            sum += (uint64_t)abs((int)(ours[k] >> shift & 255) - (int)(theirs[k] >> shift & 255));
        }
    }
    cairo_surface_destroy(other);
    return (double)sum / (double)(3 * count);
}

int main(int argc, char **argv) {
    if (argc != 4 && argc != 5) {
        fputs("Usage: plain_cairo LAYOUT.json WIDTH OUT.png [OTHER.png]\n", stderr);
        return 2;
    }
    g_autoptr(json_t) layout = layout_file_load(argv[1]);
    double start = seconds_now();
    cairo_surface_t *surface = paint_layout(layout, (int)strtol(argv[2], NULL, 10));
    if (cairo_surface_write_to_png(surface, argv[3]) != CAIRO_STATUS_SUCCESS) {
        g_error("cannot write %s", argv[3]);
    }
    double seconds = seconds_now() - start;
    printf("{\"seconds\":%f,\"difference\":%f}\n", seconds,
           argc == 5 ? mean_difference(surface, argv[4]) : 0);
    cairo_surface_destroy(surface);
    return 0;
}
