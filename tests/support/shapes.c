#include "support/shapes.h"
#include "shapes/motif_shape.h"
#include "shapes/regions.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static json_t *load(const char *json) {
    g_autofree char *text = g_strdelimit(g_strdup(json), "'", '"');
    json_t *value = json_loads(text, JSON_DECODE_ANY, NULL);
    assert_non_null(value);
    return value;
}

shape *try_motif(const char *json, double gap, gasket_error *error) {
    g_autoptr(json_t) value = load(json);
    g_autoptr(json_t) canonical = shape_read_motif(value, "/motif", error);
    return canonical ? shape_build(canonical, true, gap, &(shape_context){0}, "/motif", error)
                     : NULL;
}

shape *must_build_motif(const char *json, double gap) {
    gasket_error error = {0};
    shape *built = try_motif(json, gap, &error);
    if (!built) {
        fail_msg("%s: %s", json, error.detail);
    }
    return built;
}

static json_t *read_region(const json_t *value, const char *pointer, gasket_error *error) {
    return shape_read_region(value, NULL, pointer, error);
}

GPtrArray *try_regions(const char *json, double *tile_height, gasket_error *error) {
    g_autoptr(json_t) value = load(json);
    g_autoptr(json_t) canonical = field_read_list(value, read_region, 16, "/region", error);
    return canonical ? regions_build(canonical, 1000, tile_height, &(shape_context){0}, error)
                     : NULL;
}
