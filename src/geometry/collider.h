/* An outline made ready for overlap tests, which are exact and look at few of its edges. */
#ifndef GEOMETRY_COLLIDER_H
#define GEOMETRY_COLLIDER_H

#include "geometry/distance_map.h"

typedef struct collider {
    const outline *outline; /* borrowed */
    bool inside_out;        /* it is everything but the outline: what surrounds a region */
    edge_tree edges;        /* a disc has neither edges nor map */
    distance_map map;
} collider;

void collider_init(collider *self, const outline *source, bool inside_out);
void collider_clear(collider *self);

/* Bounds on the distance from the solid to `point`, which is negative inside it. */
static inline distance_range collider_distance(const collider *self, vec2 point) {
    if (!outline_is_disc(self->outline)) {
        return distance_map_range(&self->map, point);
    }
    double distance = vec2_distance(point, self->outline->center) - self->outline->radius;
    distance = self->inside_out ? -distance : distance;
    return (distance_range){distance, distance};
}

/* Whether a witness is close enough to tell distances of this size apart. */
static inline bool collider_has_witness(const collider *self, double distance) {
    return self->map.witnesses && distance > 1.5 * self->map.step;
}

/* An upper bound on that distance which takes only as much care as comparing it with `wanted`
 * needs. */
static inline double collider_distance_beside(const collider *self, vec2 point, double wanted) {
    if (self->map.witnesses) {
        double quick = probe_distance(distance_map_witness(&self->map, point), point);
        if (collider_has_witness(self, wanted) || quick < 0 || quick > wanted + self->map.step) {
            return quick;
        }
    }
    return collider_distance(self, point).max;
}

/* True only if the disc overlaps the solid, but not always then. */
static inline bool collider_surely_overlaps(const collider *self, probe disc) {
    if (!self->map.witnesses) {
        return collider_distance(self, disc.center).max < disc.radius;
    }
    probe witness = distance_map_witness(&self->map, disc.center);
    return vec2_is_within(disc.center, witness.center, disc.radius + witness.radius);
}

bool collider_overlaps_disc(const collider *self, vec2 center, double radius);

/* Whether `moved`, under the similarity `by`, overlaps `fixed`. Only `fixed` may be inside out. */
bool collider_overlaps(const collider *fixed, const collider *moved, transform by);

#endif
