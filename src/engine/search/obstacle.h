/* Whatever can be in a trial's way. */
#ifndef ENGINE_SEARCH_OBSTACLE_H
#define ENGINE_SEARCH_OBSTACLE_H

#include "engine/search/prepared_shape.h"

typedef enum obstacle_kind {
    OBSTACLE_SOLID, /* a placed motif, or what surrounds the region */
    OBSTACLE_IMAGE, /* the trial's own image under one symmetry */
    OBSTACLE_FENCE, /* a side of the domain, which pivots stay within and motifs may cross */
} obstacle_kind;

typedef struct obstacle_body {
    obstacle_kind kind;
    /* Into the solid's coordinates; the symmetry; or to a fence's, where x < 0 is outside. */
    transform map;
    const collider *collider;
    double scale; /* of the solid */
    double inverse_scale;
} obstacle_body;

/* A disc has no body, and is all there is to it. Anything else lies within its disc, whose radius
 * may be infinite. */
typedef struct obstacle {
    vec2 center;
    double radius;
    const obstacle_body *body;
} obstacle;

/* A motif held at one position, in the domain's coordinates. */
typedef struct candidate {
    const motif *motif;
    transform placing; /* may reflect */
    double scale;
    vec2 at;      /* where its handle is */
    double outer; /* it lies within this distance of `at` */
    bool is_centered;
} candidate;

/* An upper bound on the radius of a disc that clears the obstacle from anywhere in a square. It is
 * as tight as it must be to compare with `wanted`. */
double obstacle_room(const obstacle *self, vec2 center, double half_side, double wanted);

/* Lowers `rooms` to that bound in each quarter of the square, in reading order. */
void obstacle_lower_rooms(const obstacle *self, vec2 center, double half_side, double wanted,
                          float rooms[4]);

/* False only if nothing within `reach` of a square can meet the obstacle. */
bool obstacle_body_nears(const obstacle_body *body, vec2 center, double half_side, double reach);

static inline bool obstacle_nears(const obstacle *self, vec2 center, double half_side,
                                  double reach) {
    vec2 offset = vec2_sub(center, self->center);
    vec2 twice_gap = {fabs(offset.x) - half_side, fabs(offset.y) - half_side};
    twice_gap = (vec2){twice_gap.x + fabs(twice_gap.x), twice_gap.y + fabs(twice_gap.y)};
    bool disc_nears = vec2_is_within(twice_gap, (vec2){0, 0}, 2 * (self->radius + reach));
    return self->body ? disc_nears && obstacle_body_nears(self->body, center, half_side, reach)
                      : disc_nears;
}

/* A cheap test by the motif's probes: true only if there is an overlap, but not always then. */
bool obstacle_surely_blocks(const obstacle *self, const candidate *trial);

bool obstacle_blocks(const obstacle *self, const candidate *trial);

#endif
