/* One thing that a trial must not overlap, and the search's narrow phase: the tests against it.
 * Positions are in the tile's coordinates. With symmetry, a trial is tested where it lies in one
 * fundamental domain.
 *
 * A point's clearance from an obstacle is the radius of the largest disc about the point that the
 * obstacle leaves empty. It is negative inside the obstacle. A square's clearance is the largest of
 * any point in it. Squares are given by their centre and half their side, which may be 0. */
#ifndef ENGINE_SEARCH_OBSTACLE_H
#define ENGINE_SEARCH_OBSTACLE_H

#include "engine/search/prepared_shape.h"

typedef enum obstacle_kind {
    /* A placed motif, or all that is outside the region. A collider is an outline that has been
     * prepared for distance queries and overlap tests. */
    OBSTACLE_COLLIDER,
    /* The trial's own image under one symmetry of the pattern. */
    OBSTACLE_OWN_IMAGE,
    /* A side of the fundamental domain. A motif may cross it, but its reference point, the one that
     * is put at the sampled position, may not. */
    OBSTACLE_DOMAIN_SIDE,
} obstacle_kind;

/* What there is to know about an obstacle that is not simply a disc. */
typedef struct obstacle_detail {
    obstacle_kind kind;
    /* For a collider, the map into the collider's coordinates. For an own image, the symmetry. For
     * a side, a map under which x is the distance from the side, and is negative outside. */
    transform map;
    const collider *collider; /* this and the rest are only for OBSTACLE_COLLIDER */
    double scale;             /* from the collider's lengths to the domain's */
    double inverse_scale;
} obstacle_detail;

/* With no detail, the obstacle is exactly this disc. Otherwise it lies within the disc, whose
 * radius may be infinite. */
typedef struct obstacle {
    vec2 center;
    double radius;
    const obstacle_detail *detail;
} obstacle;

/* A motif with a position, rotation and scale, ready to be tested. */
typedef struct posed_motif {
    const prepared_shape *shape;
    transform to_domain; /* from the shape's coordinates; it may reflect */
    double scale;
    vec2 position;          /* of its reference point */
    double bounding_radius; /* about that position */
    bool is_on_site;        /* it is centred on a mirror or a rotation point */
} posed_motif;

/* An upper bound on a square's clearance. The caller means to compare it with `threshold`, so a
 * cheap and loose bound is returned where that serves as well. */
double obstacle_clearance(const obstacle *self, vec2 center, double half_side, double threshold);

/* Lowers each of `clearances` to that bound for one quarter of the square: top left, top right,
 * bottom left, bottom right. The obstacle must have detail. */
void obstacle_lower_clearances(const obstacle *self, vec2 center, double half_side,
                               double threshold, float clearances[4]);

/* Only for obstacle_is_near. */
bool obstacle_detail_is_near(const obstacle_detail *detail, vec2 center, double half_side,
                             double distance);

/* False only if the obstacle cannot be in the way of a motif whose reference point is in the square
 * and whose bounding radius is at most `distance`. */
static inline bool obstacle_is_near(const obstacle *self, vec2 center, double half_side,
                                    double distance) {
    /* The disc's centre is max(beyond, 0) from the square along each axis. For speed that is found
     * without a branch, as half of beyond + |beyond|, and the radius is doubled to match. */
    vec2 offset = vec2_sub(center, self->center);
    vec2 beyond = {fabs(offset.x) - half_side, fabs(offset.y) - half_side};
    vec2 doubled = {beyond.x + fabs(beyond.x), beyond.y + fabs(beyond.y)};
    bool is_disc_near = vec2_is_within(doubled, (vec2){0, 0}, 2 * (self->radius + distance));
    if (!self->detail) {
        return is_disc_near;
    }
    return is_disc_near && obstacle_detail_is_near(self->detail, center, half_side, distance);
}

/* A cheap test with the motif's probes, a few discs inside it. True means an overlap, but it may
 * miss one. */
bool obstacle_surely_forbids(const obstacle *self, const posed_motif *motif);

/* The exact test of whether the obstacle is in the motif's way. */
bool obstacle_forbids(const obstacle *self, const posed_motif *motif);

#endif
