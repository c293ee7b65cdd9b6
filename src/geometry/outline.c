/* Makes, measures and stores outlines. Area and centroid come from the shoelace formula.
 *
 * The stored form is the number of rings, and then either a disc's centre and radius (if there are
 * no rings), or each ring's size followed by all the points. The measures are not stored. */
#include "geometry/outline.h"

#include "geometry/vec2_pack.h"

/* A stored outline beyond these limits is damaged. Within them, no measure can overflow. */
#define OUTLINE_MAX_COORDINATE 1e9
#define OUTLINE_MIN_AREA 1e-18

/* How far along a ring's first edge is_hole tests it. Rings may touch at their vertices, and in
 * regular shapes at the midpoints of edges, so this is an arbitrary fraction that is neither. */
#define HOLE_TEST_FRACTION 0.4871

outline *outline_new_disc(vec2 center, double radius) {
    outline *self = g_new0(outline, 1);
    self->radius = radius;
    self->center = center;
    self->area = MATHS_PI * radius * radius;
    self->perimeter = MATHS_TAU * radius;
    self->bounds = box_grow((box){center, center}, radius);
    return self;
}

/* Casts a ray to the right of the point, and counts whether it crosses an odd number of edges. */
bool outline_ring_contains(const outline *self, size_t ring, vec2 point) {
    bool inside = false;
    vec2 p = self->points[self->ring_starts[ring + 1] - 1];
    for (size_t k = self->ring_starts[ring]; k < self->ring_starts[ring + 1]; k++) {
        vec2 q = self->points[k];
        if ((p.y > point.y) != (q.y > point.y)) {
            bool is_to_the_right =
                (vec2_cross(vec2_sub(q, p), vec2_sub(point, p)) > 0) == (q.y > p.y);
            if (is_to_the_right) {
                inside = !inside;
            }
        }
        p = q;
    }
    return inside;
}

/* A ring is a hole if it lies inside an odd number of the others. */
static bool is_hole(const outline *self, const box *ring_bounds, size_t ring) {
    const vec2 *first = self->points + self->ring_starts[ring];
    vec2 point = vec2_lerp(first[0], first[1], HOLE_TEST_FRACTION);
    size_t enclosing_count = 0;
    for (size_t other = 0; other < self->ring_count; other++) {
        if (other != ring && box_overlaps(ring_bounds[other], (box){point, point}) &&
            outline_ring_contains(self, other, point)) {
            enclosing_count++;
        }
    }
    return enclosing_count % 2 == 1;
}

/* Adds a ring's area and length to the outline's, and its first moment of area to `total_moment`.
 * A hole's area and moment are subtracted, whichever way it winds. */
static void measure_ring(outline *self, size_t ring, bool hole, vec2 *total_moment) {
    double area = 0;
    vec2 moment = {0, 0};
    vec2 p = self->points[self->ring_starts[ring + 1] - 1];
    for (size_t k = self->ring_starts[ring]; k < self->ring_starts[ring + 1]; k++) {
        vec2 q = self->points[k];
        area += vec2_cross(p, q) / 2;
        moment = vec2_add(moment, vec2_scale(vec2_add(p, q), vec2_cross(p, q) / 6));
        self->perimeter += vec2_distance(p, q);
        p = q;
    }
    double sign = (area < 0) != hole ? -1 : 1;
    self->area += sign * area;
    *total_moment = vec2_add(*total_moment, vec2_scale(moment, sign));
}

/* Works out the bounds, area, perimeter and centroid of a new polygon. */
static void measure(outline *self) {
    g_autofree box *ring_bounds = g_new(box, self->ring_count);
    self->bounds = BOX_EMPTY;
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        ring_bounds[ring] = BOX_EMPTY;
        for (size_t k = self->ring_starts[ring]; k < self->ring_starts[ring + 1]; k++) {
            ring_bounds[ring] = box_include(ring_bounds[ring], self->points[k]);
            self->bounds = box_include(self->bounds, self->points[k]);
        }
    }
    vec2 moment = {0, 0};
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        measure_ring(self, ring, is_hole(self, ring_bounds, ring), &moment);
    }
    self->center = vec2_scale(moment, self->area > 0 ? 1 / self->area : 0);
}

outline *outline_new_rings(const vec2 *points, const size_t *sizes, size_t ring_count) {
    outline *self = g_new0(outline, 1);
    self->ring_count = ring_count;
    self->ring_starts = g_new0(size_t, ring_count + 1);
    for (size_t ring = 0; ring < ring_count; ring++) {
        g_assert(sizes[ring] >= 3);
        self->ring_starts[ring + 1] = self->ring_starts[ring] + sizes[ring];
    }
    self->points = g_memdup2(points, self->ring_starts[ring_count] * sizeof *points);
    measure(self);
    return self;
}

outline *outline_new_transformed(const outline *source, transform t) {
    if (outline_is_disc(source)) {
        return outline_new_disc(transform_point(t, source->center),
                                source->radius * transform_scale(t));
    }
    outline *self = g_new0(outline, 1);
    self->ring_count = source->ring_count;
    self->ring_starts =
        g_memdup2(source->ring_starts, (source->ring_count + 1) * sizeof *source->ring_starts);
    self->points = g_new(vec2, outline_point_count(source));
    for (size_t k = 0; k < outline_point_count(source); k++) {
        self->points[k] = transform_point(t, source->points[k]);
    }
    measure(self);
    return self;
}

void outline_free(outline *self) {
    if (self) {
        g_free(self->points);
        g_free(self->ring_starts);
        g_free(self);
    }
}

bool outline_contains(const outline *self, vec2 point) {
    if (outline_is_disc(self)) {
        return vec2_distance(point, self->center) < self->radius;
    }
    bool inside = false;
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        if (outline_ring_contains(self, ring, point)) {
            inside = !inside;
        }
    }
    return inside;
}

double outline_bounding_radius(const outline *self, vec2 point) {
    if (outline_is_disc(self)) {
        return vec2_distance(point, self->center) + self->radius;
    }
    double max_squared = 0;
    for (size_t k = 0; k < outline_point_count(self); k++) {
        max_squared = maths_max(max_squared, vec2_distance_squared(point, self->points[k]));
    }
    return sqrt(max_squared);
}

double outline_span(const outline *self) {
    if (outline_is_disc(self)) {
        return 2 * self->radius;
    }
    double radius = outline_bounding_radius(self, self->center);
    double span = box_longer_side(self->bounds);
    for (size_t k = 0; k < outline_point_count(self); k++) {
        /* Most points are too near the centre to be an end of anything longer. */
        if (vec2_distance(self->points[k], self->center) + radius > span) {
            span = maths_max(span, outline_bounding_radius(self, self->points[k]));
        }
    }
    return span;
}

void outline_pack(const outline *self, GString *out) {
    pack_uint(out, self->ring_count);
    if (outline_is_disc(self)) {
        vec2_pack(self->center, out);
        pack_double(out, self->radius);
    }
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        pack_uint(out, self->ring_starts[ring + 1] - self->ring_starts[ring]);
    }
    for (size_t k = 0; k < outline_point_count(self); k++) {
        vec2_pack(self->points[k], out);
    }
}

static outline *unpack_disc(unpacker *in) {
    vec2 center = vec2_unpack(in, OUTLINE_MAX_COORDINATE);
    double radius = unpack_double(in);
    if (!unpack_require(in, radius > 0 && radius <= OUTLINE_MAX_COORDINATE)) {
        return NULL;
    }
    return outline_new_disc(center, radius);
}

static outline *unpack_rings(unpacker *in, size_t ring_count) {
    g_autofree size_t *sizes = g_new(size_t, ring_count);
    size_t total = 0;
    for (size_t ring = 0; ring < ring_count; ring++) {
        sizes[ring] = unpack_count(in, sizeof(vec2));
        total += sizes[ring];
        if (!unpack_require(in, sizes[ring] >= 3 && total <= in->remaining / sizeof(vec2))) {
            return NULL;
        }
    }
    g_autofree vec2 *points = g_new(vec2, total);
    for (size_t k = 0; k < total; k++) {
        points[k] = vec2_unpack(in, OUTLINE_MAX_COORDINATE);
    }
    return in->failed ? NULL : outline_new_rings(points, sizes, ring_count);
}

outline *outline_unpack(unpacker *in) {
    /* unpack_count takes the fewest bytes that an item needs: 3 points, for a ring. */
    size_t ring_count = unpack_count(in, 3 * sizeof(vec2));
    g_autoptr(outline) self = ring_count ? unpack_rings(in, ring_count) : unpack_disc(in);
    if (!unpack_require(in, self && self->area > OUTLINE_MIN_AREA)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}
