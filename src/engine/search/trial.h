/* The motif whose turn it is, and one try at placing it. */
#ifndef ENGINE_SEARCH_TRIAL_H
#define ENGINE_SEARCH_TRIAL_H

#include "engine/search/obstacle_tree.h"
#include "geometry/tiling.h"

typedef struct turn {
    size_t index;
    const motif *motif;
    double area;  /* by the area rule */
    double size;  /* its square root */
    double scale; /* unless it is centred */
    bool is_stuck;
} turn;

typedef struct trial {
    vec2 point; /* of the handle, in the domain */
    const handle *handle;
    tree_leaf leaf;            /* unless it is on a rotation point */
    unsigned site;             /* as in a placement */
    unsigned stabilizer_order; /* likewise */
    size_t point_index;        /* of the domain's rotation point, if `site` is 2 or more */
    const vec2 *mirror;        /* the direction of a mirror that it is centred on, or NULL */
} trial;

#endif
