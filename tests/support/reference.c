/* Outlines as GEOS geometries. GEOS has no discs, so every test that involves one is reduced to a
 * distance from its centre. */
#include "support/reference.h"

#include <geos_c.h>

struct reference {
    GEOSGeometry *geometry;            /* a disc's centre, or else the polygon */
    double radius;                     /* 0 unless it is a disc */
    const GEOSPreparedGeometry *index; /* of `geometry`, once a gap has been measured from it */
};

static GEOSContextHandle_t geos(void) {
    static GEOSContextHandle_t shared;
    if (!shared) {
        shared = GEOS_init_r();
    }
    return shared;
}

static GEOSGeometry *ring_polygon(const outline *source, size_t ring) {
    unsigned count = (unsigned)(source->ring_starts[ring + 1] - source->ring_starts[ring]);
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos(), count + 1, 2);
    for (unsigned k = 0; k <= count; k++) {
        vec2 point = source->points[source->ring_starts[ring] + k % count];
        GEOSCoordSeq_setXY_r(geos(), points, k, point.x, point.y);
    }
    return GEOSGeom_createPolygon_r(geos(), GEOSGeom_createLinearRing_r(geos(), points), NULL, 0);
}

reference *reference_new(const outline *source) {
    reference *self = g_new0(reference, 1);
    self->radius = source->radius;
    self->geometry = outline_is_disc(source)
                         ? GEOSGeom_createPointFromXY_r(geos(), source->center.x, source->center.y)
                         : ring_polygon(source, 0);
    /* Rings are filled even-odd, which is their symmetric difference. */
    for (size_t ring = 1; ring < source->ring_count; ring++) {
        GEOSGeometry *before = self->geometry;
        GEOSGeometry *added = ring_polygon(source, ring);
        self->geometry = GEOSSymDifference_r(geos(), before, added);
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
    self->geometry = GEOSGeom_transformXY_r(geos(), from->geometry, move_point, &by);
    self->radius = from->radius * transform_scale(by);
    return self;
}

void reference_free(void *self) {
    GEOSPreparedGeom_destroy_r(geos(), ((reference *)self)->index);
    GEOSGeom_destroy_r(geos(), ((reference *)self)->geometry);
    g_free(self);
}

reference *reference_hull(const reference *from) {
    reference *self = g_new0(reference, 1);
    self->geometry = GEOSConvexHull_r(geos(), from->geometry);
    self->radius = from->radius;
    return self;
}

static double area_of(const GEOSGeometry *geometry) {
    double area = 0;
    GEOSArea_r(geos(), geometry, &area);
    return area;
}

double reference_area(const reference *self) {
    return area_of(self->geometry) + M_PI * self->radius * self->radius;
}

double reference_grown_area(const reference *self, double margin) {
    enum { SEGMENTS_PER_QUARTER = 64 };
    GEOSGeometry *grown =
        GEOSBuffer_r(geos(), self->geometry, self->radius + margin, SEGMENTS_PER_QUARTER);
    double area = area_of(grown);
    GEOSGeom_destroy_r(geos(), grown);
    return area;
}

box reference_bounds(const reference *self) {
    box geometry;
    GEOSGeom_getExtent_r(geos(), self->geometry, &geometry.min.x, &geometry.min.y, &geometry.max.x,
                         &geometry.max.y);
    return box_grow(geometry, self->radius);
}

double reference_distance(const reference *self, vec2 point) {
    if (self->radius > 0) {
        return vec2_distance(box_center(reference_bounds(self)), point) - self->radius;
    }
    GEOSGeometry *query = GEOSGeom_createPointFromXY_r(geos(), point.x, point.y);
    GEOSGeometry *boundary = GEOSBoundary_r(geos(), self->geometry);
    double distance = 0;
    GEOSDistance_r(geos(), boundary, query, &distance);
    bool inside = GEOSContains_r(geos(), self->geometry, query) == 1;
    GEOSGeom_destroy_r(geos(), query);
    GEOSGeom_destroy_r(geos(), boundary);
    return inside ? -distance : distance;
}

static double distance_to_geometry(reference *self, const GEOSGeometry *other) {
    if (!self->index) {
        self->index = GEOSPrepare_r(geos(), self->geometry);
    }
    double distance = 0;
    GEOSPreparedDistance_r(geos(), self->index, other, &distance);
    return distance - self->radius;
}

double reference_gap(reference *self, const reference *other) {
    return fmax(0, distance_to_geometry(self, other->geometry) - other->radius);
}

double reference_gap_to_point(reference *self, vec2 point) {
    GEOSGeometry *query = GEOSGeom_createPointFromXY_r(geos(), point.x, point.y);
    double distance = distance_to_geometry(self, query);
    GEOSGeom_destroy_r(geos(), query);
    return fmax(0, distance);
}

bool reference_meets(const reference *self, const reference *other) {
    if (self->radius > 0) {
        return reference_distance(other, box_center(reference_bounds(self))) < self->radius;
    }
    if (other->radius > 0) {
        return reference_meets(other, self);
    }
    return GEOSIntersects_r(geos(), self->geometry, other->geometry) != 0;
}

typedef struct farthest_vertex {
    vec2 from;
    double distance;
} farthest_vertex;

/* A callback for GEOSGeom_transformXY_r that moves nothing, and so merely visits each vertex. */
static int visit_vertex(double *x, double *y, void *context) {
    farthest_vertex *farthest = context;
    farthest->distance = fmax(farthest->distance, vec2_distance((vec2){*x, *y}, farthest->from));
    return 1;
}

/* The distance from a disc's centre to the farthest vertex of a polygon. */
static double farthest_from_center(const reference *disc, const reference *polygon) {
    farthest_vertex farthest = {.from = box_center(reference_bounds(disc))};
    GEOSGeom_destroy_r(geos(),
                       GEOSGeom_transformXY_r(geos(), polygon->geometry, visit_vertex, &farthest));
    return farthest.distance;
}

bool reference_holds(const reference *self, const reference *other) {
    if (other->radius > 0) {
        return -reference_distance(self, box_center(reference_bounds(other))) >= other->radius;
    }
    if (self->radius == 0) {
        return GEOSContains_r(geos(), self->geometry, other->geometry) == 1;
    }
    return farthest_from_center(self, other) <= self->radius;
}

double reference_inset(const reference *self, const reference *other) {
    if (!reference_holds(self, other)) {
        return 0;
    }
    if (other->radius > 0) {
        return -reference_distance(self, box_center(reference_bounds(other))) - other->radius;
    }
    if (self->radius > 0) {
        return self->radius - farthest_from_center(self, other);
    }
    GEOSGeometry *boundary = GEOSBoundary_r(geos(), self->geometry);
    double distance = 0;
    GEOSDistanceIndexed_r(geos(), boundary, other->geometry, &distance);
    GEOSGeom_destroy_r(geos(), boundary);
    return distance;
}

bool reference_matches(const reference *self, const reference *other) {
    box a = reference_bounds(self);
    box b = reference_bounds(other);
    if (vec2_distance(a.min, b.min) + vec2_distance(a.max, b.max) > 0.01 * box_size(a).x) {
        return false;
    }
    double distance = 0;
    GEOSHausdorffDistance_r(geos(), self->geometry, other->geometry, &distance);
    return distance < 0.01 * box_size(a).x;
}

double reference_span(const outline *source) {
    double span = 2 * source->radius;
    for (size_t i = 0; i < outline_point_count(source); i++) {
        for (size_t j = 0; j < i; j++) {
            span = fmax(span, vec2_distance(source->points[i], source->points[j]));
        }
    }
    return span;
}
