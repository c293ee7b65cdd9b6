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

/* A quick upper bound on that distance. */
static inline double solid_distance_at_most(const solid *self, vec2 point) {
    return outline_is_disc(self->outline) ? solid_distance(self, point).most
                                          : distance_map_at_most(&self->map, point);
}

/* An upper bound on that distance which takes only as much care as comparing it with `wanted`
 * needs. The quick bound is good to about a step of the map. */
static inline double solid_distance_beside(const solid *self, vec2 point, double wanted) {
    double quick = solid_distance_at_most(self, point);
    double doubt = 1.5 * self->map.step;
    bool will_do = wanted > doubt || quick < 0 || quick > wanted + doubt / 2;
    return will_do ? quick : solid_distance(self, point).most;
}

bool solid_meets_disc(const solid *self, vec2 center, double radius);

/* Whether `moved`, under the similarity `by`, overlaps `fixed`. Only `fixed` may be inside out. */
bool solid_meets_solid(const solid *fixed, const solid *moved, transform by);

#endif
