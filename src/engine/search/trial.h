/* What the search and its two samplers, one for sites and one for everywhere else, pass to each
 * other: the motif that is being placed, and one trial position for it. */
#ifndef ENGINE_SEARCH_TRIAL_H
#define ENGINE_SEARCH_TRIAL_H

#include "engine/placement.h"
#include "engine/search/obstacle_tree.h"

typedef struct current_motif {
    size_t index; /* in its region's sequence */
    size_t entry; /* of the list of motifs */
    const prepared_shape *shape;
    double area;      /* by the area rule */
    double sqrt_area; /* which all its lengths are in proportion to */
    double scale;     /* of the shape, unless the motif lands on a site and is enlarged */
    /* It has taken so many samples that it may fit nowhere. The samplers then set aside every cell
     * (a square or a length of mirror that they sample from) that is too tight for it, however
     * slightly. Running out of cells proves that it does not fit. */
    bool is_stalled;
} current_motif;

/* A position at which the disc inscribed in the motif is clear. It has no rotation yet. Only a part
 * of a motif on a site lies in the fundamental domain, so such a motif is enlarged. */
typedef struct trial {
    vec2 position;                    /* in the fundamental domain */
    const reference_point *reference; /* the point of the shape that goes at that position */
    obstacle_leaf leaf;               /* lists the obstacles nearby; unset at a rotation point */
    unsigned site_order;              /* SITE_NONE, SITE_MIRROR, or a rotation point's order */
    unsigned stabilizer_order;        /* what the motif's area is multiplied by there */
    size_t point_index;               /* among the domain's rotation points, if it is on one */
    const vec2 *mirror_axis;          /* the direction of a mirror that it is on, or NULL */
} trial;

#endif
