/* The signed distance to an outline, negative inside, in constant time.
 *
 * A grid holds the distance at the centre of each square, which bounds it nearby. Squares that the
 * boundary touches also list every edge that can be the nearest, so the answer is exact just where
 * a far smaller motif needs it to be. */
#ifndef GEOMETRY_DISTANCE_MAP_H
#define GEOMETRY_DISTANCE_MAP_H

#include "geometry/boundary.h"

/* Both ends have the same sign. */
typedef struct distance_range {
    double least, most;
} distance_range;

/* Its edges are lists[first] onward. */
typedef struct map_square {
    uint32_t first;
    uint32_t count : 31;
    uint32_t is_exact : 1; /* otherwise it lists only the edge nearest to its centre */
} map_square;

typedef struct distance_map {
    vec2 corner;
    double step;
    double inverse_step;
    int columns, rows;
    float *distances;
    map_square *squares;
    uint32_t *lists;
    const edge *edges; /* borrowed */
} distance_map;

/* With `inside_out`, the inside is all that the edges do not enclose. */
void distance_map_init(distance_map *self, boundary edges, box bounds, bool inside_out);
void distance_map_clear(distance_map *self);

static inline vec2 distance_map_center(const distance_map *self, int column, int row) {
    return (vec2){self->corner.x + (column + 0.5) * self->step,
                  self->corner.y + (row + 0.5) * self->step};
}

/* The index of the square nearest to `point`, and that square's centre. */
static inline size_t distance_map_locate(const distance_map *self, vec2 point, vec2 *center) {
    vec2 place = vec2_scale(vec2_sub(point, self->corner), self->inverse_step);
    int column = (int)maths_clamp(place.x, 0, self->columns - 1);
    int row = (int)maths_clamp(place.y, 0, self->rows - 1);
    *center = distance_map_center(self, column, row);
    return (size_t)row * (size_t)self->columns + (size_t)column;
}

/* The cheapest test: true only if the distance is below `limit`, but not always then. */
static inline bool distance_map_surely_below(const distance_map *self, vec2 point, double limit) {
    vec2 center;
    float distance = self->distances[distance_map_locate(self, point, &center)];
    return vec2_is_within(point, center, limit - distance - 1e-4 * self->step);
}

distance_range distance_map_range(const distance_map *self, vec2 point);

#endif
