/* A signed distance field: bounds on the distance from any point to a solid, in constant time. The
 * solid is what an outline encloses, or everything else. Distances are negative inside it.
 *
 * A grid of squares covers the outline, with a small margin. Each square holds three things:
 *
 * - The signed distance at its centre. Distance changes no faster than position, so this bounds the
 *   distance at any point nearby from both sides.
 * - A witness: a disc, perhaps of radius 0, that lies within the solid. The distance from any point
 *   to a witness is an upper bound on its distance to the solid, and is the cheapest one.
 * - A list of edges. If the boundary may pass through the square, the list has every edge that can
 *   be the nearest one to some point of the square. The distance is therefore exact close to the
 *   boundary, which is where a motif far smaller than a square needs it to be. */
#ifndef GEOMETRY_DISTANCE_MAP_H
#define GEOMETRY_DISTANCE_MAP_H

#include "geometry/edge_tree.h"

/* Bounds on a signed distance. Both have its sign, so either tells inside from outside. */
typedef struct distance_range {
    double min, max;
} distance_range;

/* A disc that lies wholly within some solid, as a witness does. Whatever overlaps the probe
 * overlaps that solid, so probes prove most overlaps without a look at any edge. */
typedef struct probe {
    vec2 center;
    double radius;
} probe;

/* The signed distance from `point` to the disc. */
static inline double probe_distance(probe self, vec2 point) {
    return vec2_distance(point, self.center) - self.radius;
}

/* A square's witness, in floats to save cache. If the square's centre is inside the solid, this is
 * the largest disc about the centre; otherwise it is the point of the solid nearest to the centre.
 * The radius is reduced by the rounding error of floats, so it is slightly negative where the
 * witness is a point. */
typedef struct map_witness {
    float x, y, radius;
} map_witness;

typedef struct map_square {
    float distance;        /* signed, at the centre */
    uint32_t first;        /* where its list of edges starts in the map's `edge_lists` */
    uint32_t count : 31;   /* the length of that list */
    uint32_t is_exact : 1; /* the list is complete; if not, it has only the centre's nearest edge */
} map_square;

typedef struct distance_map {
    vec2 corner; /* the top left corner of the grid */
    double step; /* the side of a square */
    double inverse_step;
    int columns, rows;
    map_witness *witnesses; /* one for each square, row by row */
    map_square *squares;    /* likewise */
    uint32_t *edge_lists;   /* the squares' lists, end to end, as indices into `edges` */
    const edge *edges;      /* borrowed */
} distance_map;

/* Maps the solid that `edges` enclose, or with `is_complement` all that they do not. `bounds` holds
 * the edges, which must outlive the map. */
void distance_map_init(distance_map *self, edge_tree edges, box bounds, bool is_complement);

/* Frees what the map holds. A map of all zeros may be cleared too. */
void distance_map_clear(distance_map *self);

static inline size_t distance_map_square_count(const distance_map *self) {
    return (size_t)self->columns * (size_t)self->rows;
}

/* The index of the square that holds `point`, or of the nearest one if it is beyond the grid. */
static inline size_t distance_map_locate(const distance_map *self, vec2 point) {
    vec2 in_steps = vec2_scale(vec2_sub(point, self->corner), self->inverse_step);
    /* Converting before clamping is for speed: integers clamp without a branch. The conversion
     * cannot overflow, because points come from in or near the tile, which is never 2^63 squares
     * wide. */
    int64_t column = MIN(MAX((int64_t)in_steps.x, 0), self->columns - 1);
    int64_t row = MIN(MAX((int64_t)in_steps.y, 0), self->rows - 1);
    return (size_t)(row * self->columns + column);
}

/* The witness of the square at `point`. The distance from `point` to it is never less than that to
 * the solid, and is nearly the same if `point` is a few squares or more outside the solid. */
static inline probe distance_map_witness(const distance_map *self, vec2 point) {
    map_witness witness = self->witnesses[distance_map_locate(self, point)];
    return (probe){.center = {witness.x, witness.y}, .radius = witness.radius};
}

/* Bounds on the signed distance at `point`. They are equal close to the boundary. */
distance_range distance_map_range(const distance_map *self, vec2 point);

#endif
