/* The signed distance to an outline, negative inside, in constant time.
 *
 * Each square of a grid holds the distance at its centre, which bounds it nearby, and a witness,
 * which bounds it from above everywhere. Squares that the boundary touches also list every edge
 * that can be the nearest, so the answer is exact just where a far smaller motif needs it to be. */
#ifndef GEOMETRY_DISTANCE_MAP_H
#define GEOMETRY_DISTANCE_MAP_H

#include "geometry/edge_tree.h"

/* Both ends have the same sign. */
typedef struct distance_range {
    double min, max;
} distance_range;

/* A disc inside a figure. */
typedef struct probe {
    vec2 center;
    double radius;
} probe;

static inline double probe_distance(probe self, vec2 point) {
    return vec2_distance(point, self.center) - self.radius;
}

/* A disc within the solid: the one about the square's centre, or else the solid's nearest point.
 * The radius is a hair short, to allow for rounding. */
typedef struct map_witness {
    float x, y, radius;
} map_witness;

/* Its edges are lists[first] onward. */
typedef struct map_square {
    float distance;
    uint32_t first;
    uint32_t count : 31;
    uint32_t is_exact : 1; /* otherwise it lists only the edge nearest to its centre */
} map_square;

typedef struct distance_map {
    vec2 corner;
    double step;
    double inverse_step;
    int columns, rows;
    map_witness *witnesses;
    map_square *squares;
    uint32_t *lists;
    const edge *edges; /* borrowed */
} distance_map;

/* With `inside_out`, the inside is all that the edges do not enclose. */
void distance_map_init(distance_map *self, edge_tree edges, box bounds, bool inside_out);
void distance_map_clear(distance_map *self);

static inline size_t distance_map_size(const distance_map *self) {
    return (size_t)self->columns * (size_t)self->rows;
}

/* The index of the square nearest to `point`. */
static inline size_t distance_map_locate(const distance_map *self, vec2 point) {
    vec2 place = vec2_scale(vec2_sub(point, self->corner), self->inverse_step);
    /* Whole numbers clamp with no branch, and no tile is 2^63 steps wide. */
    int64_t column = MIN(MAX((int64_t)place.x, 0), self->columns - 1);
    int64_t row = MIN(MAX((int64_t)place.y, 0), self->rows - 1);
    return (size_t)(row * self->columns + column);
}

/* The distance to a witness is the cheapest upper bound. It holds everywhere, and is nearly exact
 * at `point` from a few steps outside. */
static inline probe distance_map_witness(const distance_map *self, vec2 point) {
    map_witness witness = self->witnesses[distance_map_locate(self, point)];
    return (probe){{witness.x, witness.y}, witness.radius};
}

distance_range distance_map_range(const distance_map *self, vec2 point);

#endif
