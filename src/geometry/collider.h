/* An outline prepared for distance queries and exact overlap tests.
 *
 * A collider stands for a solid: what the outline encloses, or the complement of that, which is how
 * the engine keeps motifs inside a region. A disc is handled by formula. Any other outline gets an
 * edge tree (a hierarchy of bounding discs over its edges) and a distance map (a grid of squares,
 * each with bounds on its distance to the solid), so that a test looks at few of its edges, and
 * usually at none. Points and distances are in the outline's own coordinates. */
#ifndef GEOMETRY_COLLIDER_H
#define GEOMETRY_COLLIDER_H

#include "geometry/distance_map.h"

/* A witness (a disc within the solid, which the map holds for each of its squares) can overstate a
 * distance by about a square's diagonal. That is accepted for distances above this many times
 * `map.step`, the side of a square. */
#define COLLIDER_MIN_WITNESS_STEPS 1.5

typedef struct collider {
    const outline *outline; /* borrowed */
    bool is_complement;     /* the solid is everything outside the outline */
    edge_tree edges;        /* empty for a disc */
    distance_map map;       /* all zeros for a disc */
} collider;

/* `source` must outlive the collider. */
void collider_init(collider *self, const outline *source, bool is_complement);
void collider_clear(collider *self);

/* Bounds on the signed distance from `point` to the solid, which is negative inside it. */
static inline distance_range collider_distance(const collider *self, vec2 point) {
    if (!outline_is_disc(self->outline)) {
        return distance_map_range(&self->map, point);
    }
    double distance = vec2_distance(point, self->outline->center) - self->outline->radius;
    if (self->is_complement) {
        distance = -distance;
    }
    return (distance_range){distance, distance};
}

/* Whether the collider has witnesses that are accurate enough to compare with `distance`. */
static inline bool collider_witness_suffices(const collider *self, double distance) {
    return self->map.witnesses && distance > COLLIDER_MIN_WITNESS_STEPS * self->map.step;
}

/* An upper bound on the signed distance from `point` to the solid, for a caller that will compare
 * it with `threshold`. It is the cheap bound of a witness, unless the threshold is so small and the
 * bound so close to it that a tighter one could change the comparison. */
static inline double collider_distance_upper_bound(const collider *self, vec2 point,
                                                   double threshold) {
    if (self->map.witnesses) {
        double bound = probe_distance(distance_map_witness(&self->map, point), point);
        if (collider_witness_suffices(self, threshold) || bound < 0 ||
            bound > threshold + self->map.step) {
            return bound;
        }
    }
    return collider_distance(self, point).max;
}

/* A quick test that is true only if `disc` overlaps the solid. It may miss a slight overlap. A
 * `probe` is a centre and a radius. */
static inline bool collider_surely_overlaps(const collider *self, probe disc) {
    if (!self->map.witnesses) {
        return collider_distance(self, disc.center).max < disc.radius;
    }
    probe witness = distance_map_witness(&self->map, disc.center);
    return vec2_is_within(disc.center, witness.center, disc.radius + witness.radius);
}

/* Exactly whether a disc overlaps the solid. */
bool collider_overlaps_disc(const collider *self, vec2 center, double radius);

/* Exactly whether two solids overlap. The similarity `to_fixed` takes the coordinates of `moved` to
 * those of `fixed`. Only `fixed` may be a complement. */
bool collider_overlaps(const collider *fixed, const collider *moved, transform to_fixed);

/* Likewise, whether they overlap or are less than `margin` apart, in the lengths of `fixed`. */
bool collider_is_within(const collider *fixed, const collider *moved, transform to_fixed,
                        double margin);

/* The point of the solid's boundary that is nearest to `point`, with the exact signed distance. */
nearest_point collider_nearest(const collider *self, vec2 point);

#endif
