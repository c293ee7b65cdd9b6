/* Everything that a new motif must keep clear of while one region is filled: the region's boundary,
 * the motif's own symmetric images, and every copy of every earlier motif that matters within the
 * fundamental domain. What these leave free is the papers' gasket. */
#ifndef ENGINE_SEARCH_OBSTACLE_SET_H
#define ENGINE_SEARCH_OBSTACLE_SET_H

#include "engine/search/obstacle_tree.h"
#include "engine/search/prepared_input.h"

/* The obstacles near one rotation point. A motif that is centred there has up to 12 times its usual
 * area, since only a wedge of it lies in the domain. It could then meet obstacles that the tree
 * does not list nearby, so each point has a list of its own. */
typedef struct point_obstacles {
    GArray *ids;      /* of uint32_t: indices into the tree's obstacles, oldest first */
    double clearance; /* an upper bound, at the point */
} point_obstacles;

typedef struct obstacle_set {
    const prepared_input *prepared;
    box bounds;         /* of the region, or of the fundamental domain if the pattern repeats */
    vec2 region_center; /* if the pattern does not repeat */
    obstacle_tree tree; /* a quadtree, in which each leaf lists the obstacles near it */
    point_obstacles points[TILING_MAX_POINTS]; /* in the order of the domain's rotation points */
    size_t point_count;                        /* 0 if no shape can be centred on one */
} obstacle_set;

/* Starts with the obstacles of an empty region. Here and below, `max_radius` must be at least the
 * bounding radius of every motif still to come, before it is enlarged for being centred on a
 * site. */
void obstacle_set_init(obstacle_set *self, const prepared_input *prepared, size_t region,
                       double max_radius);
void obstacle_set_clear(obstacle_set *self);

/* Adds a motif that has been placed, with its symmetric copies. */
void obstacle_set_add_motif(obstacle_set *self, const posed_motif *motif, double max_radius);

/* Whether any obstacle forbids a motif that is centred on the domain's rotation point of that
 * index. Any other motif is tested against a leaf of the tree. */
bool obstacle_set_forbids_at_point(const obstacle_set *self, size_t point_index,
                                   const posed_motif *motif);

/* An estimate of the radius of the largest empty disc, from a thousand scattered points. It looks
 * at every obstacle, so it is meant for an empty region. */
double obstacle_set_max_clearance(const obstacle_set *self);

#endif
