#include "support/reference.h"

#include <geos_c.h>

/* A disc is its centre and a radius. */
struct reference {
    GEOSGeometry *core;
    double radius;
};

static GEOSContextHandle_t geos(void) {
    static GEOSContextHandle_t shared;
    shared = shared ? shared : GEOS_init_r();
    return shared;
}

static GEOSGeometry *ring_polygon(const outline *source, size_t ring) {
    unsigned count = (unsigned)(source->starts[ring + 1] - source->starts[ring]);
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos(), count + 1, 2);
    for (unsigned k = 0; k <= count; k++) {
        vec2 point = source->points[source->starts[ring] + k % count];
        GEOSCoordSeq_setXY_r(geos(), points, k, point.x, point.y);
    }
    return GEOSGeom_createPolygon_r(geos(), GEOSGeom_createLinearRing_r(geos(), points), NULL, 0);
}

reference *reference_new(const outline *source) {
    reference *self = g_new0(reference, 1);
    self->radius = source->radius;
    self->core = outline_is_disc(source)
                     ? GEOSGeom_createPointFromXY_r(geos(), source->center.x, source->center.y)
                     : ring_polygon(source, 0);
    for (size_t ring = 1; ring < source->ring_count; ring++) {
        GEOSGeometry *before = self->core;
        GEOSGeometry *added = ring_polygon(source, ring);
        self->core = GEOSSymDifference_r(geos(), before, added);
        GEOSGeom_destroy_r(geos(), before);
        GEOSGeom_destroy_r(geos(), added);
    }
    return self;
}

static int move_point(double *x, double *y, void *by) {
    vec2 moved = transform_point(*(const transform *)by, (vec2){*x, *y});
    *x = moved.x;
    *y = moved.y;
    return 1;
}

reference *reference_moved(const reference *from, transform by) {
    reference *self = g_new0(reference, 1);
    self->core = GEOSGeom_transformXY_r(geos(), from->core, move_point, &by);
    self->radius = from->radius * transform_scale(by);
    return self;
}

void reference_free(void *self) {
    GEOSGeom_destroy_r(geos(), ((reference *)self)->core);
    g_free(self);
}

static double area_of(const GEOSGeometry *geometry) {
    double area = 0;
    GEOSArea_r(geos(), geometry, &area);
    return area;
}

double reference_area(const reference *self) {
    return area_of(self->core) + M_PI * self->radius * self->radius;
}

box reference_bounds(const reference *self) {
    box core;
    GEOSGeom_getExtent_r(geos(), self->core, &core.min.x, &core.min.y, &core.max.x, &core.max.y);
    return box_grow(core, self->radius);
}

double reference_distance(const reference *self, vec2 point) {
    if (self->radius > 0) {
        return vec2_distance(box_center(reference_bounds(self)), point) - self->radius;
    }
    GEOSGeometry *probe = GEOSGeom_createPointFromXY_r(geos(), point.x, point.y);
    GEOSGeometry *edge = GEOSBoundary_r(geos(), self->core);
    double distance = 0;
    GEOSDistance_r(geos(), edge, probe, &distance);
    bool inside = GEOSContains_r(geos(), self->core, probe) == 1;
    GEOSGeom_destroy_r(geos(), probe);
    GEOSGeom_destroy_r(geos(), edge);
    return inside ? -distance : distance;
}

bool reference_meets(const reference *self, const reference *other) {
    if (self->radius > 0) {
        return reference_distance(other, box_center(reference_bounds(self))) < self->radius;
    }
    return other->radius > 0 ? reference_meets(other, self)
                             : GEOSIntersects_r(geos(), self->core, other->core) != 0;
}

static int keep_distance(double *x, double *y, void *context) {
    double *state = context; /* a centre, and the greatest distance from it */
    state[2] = fmax(state[2], hypot(*x - state[0], *y - state[1]));
    return 1;
}

bool reference_holds(const reference *self, const reference *other) {
    if (other->radius > 0) {
        return -reference_distance(self, box_center(reference_bounds(other))) >= other->radius;
    }
    if (self->radius == 0) {
        return GEOSContains_r(geos(), self->core, other->core) == 1;
    }
    vec2 center = box_center(reference_bounds(self));
    double state[] = {center.x, center.y, 0};
    GEOSGeom_destroy_r(geos(), GEOSGeom_transformXY_r(geos(), other->core, keep_distance, state));
    return state[2] <= self->radius;
}

bool reference_matches(const reference *self, const reference *other) {
    box a = reference_bounds(self);
    box b = reference_bounds(other);
    if (vec2_distance(a.min, b.min) + vec2_distance(a.max, b.max) > 0.01 * box_size(a).x) {
        return false;
    }
    double apart = 0;
    GEOSHausdorffDistance_r(geos(), self->core, other->core, &apart);
    return apart < 0.01 * box_size(a).x;
}
