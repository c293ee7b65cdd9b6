/* A fundamental domain of a tiling (a wallpaper group laid on a tile): a convex polygon whose
 * images under the tiling's symmetries cover the plane without overlapping. It holds one point of
 * every orbit (a point and all its images), so placing a motif anywhere in the plane is the same as
 * placing it somewhere in the domain. */
#ifndef GEOMETRY_DOMAIN_H
#define GEOMETRY_DOMAIN_H

#include "geometry/tiling.h"

/* A finished domain has at most six sides, but it may have more while domain_init is cutting it
 * down from a large square. */
enum { DOMAIN_MAX_SIDES = 32 };

typedef struct domain_side {
    vec2 from, to;  /* a point p is on the inside if vec2_cross(to - from, p - from) is positive */
    bool is_mirror; /* it lies along a mirror line */
} domain_side;

typedef struct domain {
    domain_side sides[DOMAIN_MAX_SIDES]; /* in order around the polygon */
    size_t side_count;
    box bounds;                               /* may extend beyond the tile */
    rotation_point points[TILING_MAX_POINTS]; /* one from each orbit; all lie on the sides */
    size_t point_count;
} domain;

/* The tiling's group must not be "none". A domain holds nothing to free. */
void domain_init(domain *self, const tiling *tiles);

#endif
