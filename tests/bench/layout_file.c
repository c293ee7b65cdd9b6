/* Reads the parts of a layout.json that the benchmark's baseline programs need. */
#include "bench/layout_file.h"

json_t *layout_file_load(const char *name) {
    json_error_t error;
    json_t *layout = json_load_file(name, 0, &error);
    if (!layout) {
        g_error("%s: %s", name, error.text);
    }
    return layout;
}

double layout_file_number(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static double number_at(const json_t *list, size_t index) {
    return json_number_value(json_array_get(list, index));
}

static vec2 point_of(const json_t *list) {
    return (vec2){number_at(list, 0), number_at(list, 1)};
}

vec2 layout_file_tile(const json_t *layout) {
    const json_t *tile = json_object_get(layout, "tile");
    return (vec2){layout_file_number(tile, "width"), layout_file_number(tile, "height")};
}

transform layout_file_matrix(const json_t *placement) {
    const json_t *m = json_object_get(placement, "matrix");
    return (transform){number_at(m, 0), number_at(m, 1), number_at(m, 2),
                       number_at(m, 3), number_at(m, 4), number_at(m, 5)};
}

outline *layout_file_outline(const json_t *shape) {
    const json_t *circle = json_object_get(shape, "circle");
    if (circle) {
        return outline_new_disc(point_of(circle), number_at(circle, 2));
    }
    const json_t *rings = json_object_get(shape, "rings");
    g_autoptr(GArray) points = g_array_new(false, false, sizeof(vec2));
    g_autofree size_t *sizes = g_new(size_t, json_array_size(rings));
    for (size_t r = 0; r < json_array_size(rings); r++) {
        const json_t *ring = json_array_get(rings, r);
        sizes[r] = json_array_size(ring);
        for (size_t k = 0; k < sizes[r]; k++) {
            vec2 point = point_of(json_array_get(ring, k));
            g_array_append_val(points, point);
        }
    }
    return outline_new_rings((vec2 *)points->data, sizes, json_array_size(rings));
}

double seconds_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}
