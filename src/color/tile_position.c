/* Reads and converts tile positions, which run from 0 to 1 across and down the tile. */
#include "color/tile_position.h"

/* Of a position's symmetric copies, the one nearest to this is their representative. It is near the
 * middle, but off every mirror and rotation point, where several copies would be equally near. */
static const vec2 REPRESENTATIVE_ANCHOR = {0.47, 0.41};

json_t *tile_position_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field CENTER = {.name = "center", .kind = FIELD_NUMBERS, .min = 0, .max = 1};
    g_autoptr(json_t) canonical = field_read(&CENTER, value, pointer, error);
    if (!canonical) {
        return NULL;
    }
    if (json_array_size(canonical) != 2) {
        error_invalid(error, pointer, "`center` must be two numbers, such as [0.5, 0.5].");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

vec2 tile_position_value(const json_t *canonical) {
    if (!canonical) {
        return (vec2){0.5, 0.5};
    }
    return (vec2){json_number_value(json_array_get(canonical, 0)),
                  json_number_value(json_array_get(canonical, 1))};
}

vec2 tile_position_to_point(const tiling *tiles, vec2 position) {
    return (vec2){position.x * tiles->size.x, position.y * tiles->size.y};
}

vec2 tile_position_representative(const tiling *tiles, vec2 position) {
    vec2 anchor = tile_position_to_point(tiles, REPRESENTATIVE_ANCHOR);
    vec2 point = tile_position_to_point(tiles, position);
    vec2 nearest = point; /* operation 0 is the identity */
    for (size_t i = 1; i < tiles->operation_count; i++) {
        vec2 copy = transform_point(tiles->operations[i], point);
        copy = vec2_add(copy, tiling_wrap(tiles, copy)); /* translated back into the tile */
        if (vec2_distance_squared(copy, anchor) < vec2_distance_squared(nearest, anchor)) {
            nearest = copy;
        }
    }
    return (vec2){nearest.x / tiles->size.x, nearest.y / tiles->size.y};
}
