/* A fundamental domain: a convex part of the plane that holds one point of every orbit. */
#ifndef GEOMETRY_DOMAIN_H
#define GEOMETRY_DOMAIN_H

#include "geometry/tiling.h"

enum { DOMAIN_MAX_SIDES = 32 }; /* six remain, but cutting passes through more */

typedef struct domain_side {
    vec2 from, to; /* the inside is where vec2_cross(to - from, p - from) is positive */
    bool is_mirror;
} domain_side;

typedef struct domain {
    domain_side sides[DOMAIN_MAX_SIDES];
    size_t side_count;
    box bounds;
    rotation_point points[TILING_MAX_POINTS]; /* one of each orbit; all lie on the sides */
    size_t point_count;
} domain;

/* For a tiling that repeats. */
void domain_init(domain *self, const tiling *tiles);

#endif
