/* An outline made ready for overlap tests, which are exact and look at few of its edges. */
#ifndef GEOMETRY_SOLID_H
#define GEOMETRY_SOLID_H

#include "geometry/distance_map.h"

typedef struct solid {
    const outline *outline; /* borrowed */
    bool inside_out;        /* it is everything but the outline: what surrounds a region */
    boundary edges;         /* a disc has neither edges nor map */
    distance_map map;
} solid;

void solid_init(solid *self, const outline *source, bool inside_out);
void solid_clear(solid *self);

/* Bounds on the distance from the solid to `point`, which is negative inside it. */
static inline distance_range solid_distance(const solid *self, vec2 point) {
    if (!outline_is_disc(self->outline)) {
        return distance_map_range(&self->map, point);
    }
    double distance = vec2_distance(point, self->outline->center) - self->outline->radius;
    distance = self->inside_out ? -distance : distance;
    return (distance_range){distance, distance};
}

/* Whether a witness is close enough to tell distances of this size apart. */
static inline bool solid_has_witness(const solid *self, double distance) {
    return self->map.witnesses && distance > 1.5 * self->map.step;
}

/* An upper bound on that distance which takes only as much care as comparing it with `wanted`
 * needs. */
static inline double solid_distance_beside(const solid *self, vec2 point, double wanted) {
    if (self->map.witnesses) {
        double quick = probe_distance(distance_map_witness(&self->map, point), point);
        if (solid_has_witness(self, wanted) || quick < 0 || quick > wanted + self->map.step) {
            return quick;
        }
    }
    return solid_distance(self, point).most;
}

/* True only if the disc overlaps the solid, but not always then. */
static inline bool solid_surely_meets(const solid *self, probe disc) {
    if (!self->map.witnesses) {
        return solid_distance(self, disc.center).most < disc.radius;
    }
    probe witness = distance_map_witness(&self->map, disc.center);
    return vec2_is_within(disc.center, witness.center, disc.radius + witness.radius);
}

bool solid_meets_disc(const solid *self, vec2 center, double radius);

/* Whether `moved`, under the similarity `by`, overlaps `fixed`. Only `fixed` may be inside out. */
bool solid_meets_solid(const solid *fixed, const solid *moved, transform by);

#endif
