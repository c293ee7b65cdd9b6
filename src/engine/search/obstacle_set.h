/* One region as the search fills it: its edge, the symmetries, and every copy of every motif so far
 * that matters within the fundamental domain. What they leave free is the papers' gasket. */
#ifndef ENGINE_SEARCH_OBSTACLE_SET_H
#define ENGINE_SEARCH_OBSTACLE_SET_H

#include "engine/search/obstacle_tree.h"
#include "engine/search/prepared_input.h"

/* A motif on a rotation point is too large for one leaf to answer for, so the point keeps a list.
 */
typedef struct board_point {
    GArray *near; /* of indices of obstacles */
    double room;
} board_point;

typedef struct obstacle_set {
    const prepared_input *plan;
    box bounds;
    vec2 center; /* of a region that does not repeat */
    obstacle_tree tree;
    board_point points[TILING_MAX_POINTS]; /* the domain's, if motifs are centred on any */
    size_t point_count;
} obstacle_set;

/* In these, no motif from now on reaches farther than `reach` from its handle, unless centring
 * magnifies it. */
void obstacle_set_init(obstacle_set *self, const prepared_input *shared, size_t region,
                       double reach);
void board_place(obstacle_set *self, const candidate *placed, double reach);

void obstacle_set_clear(obstacle_set *self);

/* Whether anything is in the way of a trial that is centred on the domain's rotation point. */
bool board_blocks_point(const obstacle_set *self, size_t point, const candidate *trial);

/* Roughly, the radius of the largest disc that fits. */
double obstacle_set_max_clearance(const obstacle_set *self);

/* How many of the group's operations leave a rotation point in place. */
static inline unsigned rotation_point_magnifies(const rotation_point *point) {
    return point->order * (point->on_mirror ? 2 : 1);
}

#endif
