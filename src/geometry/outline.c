#include "geometry/outline.h"

/* Stored outlines beyond these are damaged: no sum over their points can overflow. */
#define LARGEST_COORDINATE 1e9
#define SMALLEST_AREA 1e-18

outline *outline_new_disc(vec2 center, double radius) {
    outline *self = g_new0(outline, 1);
    self->radius = radius;
    self->center = center;
    self->area = MATHS_PI * radius * radius;
    self->perimeter = MATHS_TAU * radius;
    self->bounds = box_grow((box){center, center}, radius);
    return self;
}

bool outline_ring_contains(const outline *self, size_t ring, vec2 point) {
    bool inside = false;
    vec2 p = self->points[self->starts[ring + 1] - 1];
    for (size_t k = self->starts[ring]; k < self->starts[ring + 1]; k++) {
        vec2 q = self->points[k];
        if ((p.y > point.y) != (q.y > point.y)) {
            inside ^= (vec2_cross(vec2_sub(q, p), vec2_sub(point, p)) > 0) == (q.y > p.y);
        }
        p = q;
    }
    return inside;
}

/* A ring inside an odd number of others is a hole. It is probed in the middle of an edge, because
 * rings may touch at their corners. */
static bool is_hole(const outline *self, const box *ring_bounds, size_t ring) {
    const vec2 *first = self->points + self->starts[ring];
    vec2 probe = vec2_mix(first[0], first[1], 0.4871);
    bool hole = false;
    for (size_t other = 0; other < self->ring_count; other++) {
        hole ^= other != ring && box_overlaps(ring_bounds[other], (box){probe, probe}) &&
                outline_ring_contains(self, other, probe);
    }
    return hole;
}

/* Adds one ring's area, length and first moment; `center` holds the moment until all are in. */
static void measure_ring(outline *self, size_t ring, bool hole) {
    double area = 0;
    vec2 moment = {0, 0};
    vec2 p = self->points[self->starts[ring + 1] - 1];
    for (size_t k = self->starts[ring]; k < self->starts[ring + 1]; k++) {
        vec2 q = self->points[k];
        area += vec2_cross(p, q) / 2;
        moment = vec2_add(moment, vec2_scale(vec2_add(p, q), vec2_cross(p, q) / 6));
        self->perimeter += vec2_distance(p, q);
        p = q;
    }
    double sign = (area < 0) != hole ? -1 : 1;
    self->area += sign * area;
    self->center = vec2_add(self->center, vec2_scale(moment, sign));
}

static void measure(outline *self) {
    g_autofree box *ring_bounds = g_new(box, self->ring_count);
    self->bounds = BOX_EMPTY;
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        ring_bounds[ring] = BOX_EMPTY;
        for (size_t k = self->starts[ring]; k < self->starts[ring + 1]; k++) {
            ring_bounds[ring] = box_include(ring_bounds[ring], self->points[k]);
            self->bounds = box_include(self->bounds, self->points[k]);
        }
    }
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        measure_ring(self, ring, is_hole(self, ring_bounds, ring));
    }
    self->center = vec2_scale(self->center, self->area > 0 ? 1 / self->area : 0);
}

outline *outline_new_rings(const vec2 *points, const size_t *sizes, size_t ring_count) {
    outline *self = g_new0(outline, 1);
    self->ring_count = ring_count;
    self->starts = g_new0(size_t, ring_count + 1);
    for (size_t ring = 0; ring < ring_count; ring++) {
        self->starts[ring + 1] = self->starts[ring] + sizes[ring];
    }
    self->points = g_memdup2(points, self->starts[ring_count] * sizeof *points);
    measure(self);
    return self;
}

outline *outline_new_moved(const outline *from, transform by) {
    if (outline_is_disc(from)) {
        return outline_new_disc(transform_point(by, from->center),
                                from->radius * transform_scale(by));
    }
    outline *self = g_new0(outline, 1);
    self->ring_count = from->ring_count;
    self->starts = g_memdup2(from->starts, (from->ring_count + 1) * sizeof *from->starts);
    self->points = g_new(vec2, outline_point_count(from));
    for (size_t k = 0; k < outline_point_count(from); k++) {
        self->points[k] = transform_point(by, from->points[k]);
    }
    measure(self);
    return self;
}

void outline_free(outline *self) {
    if (self) {
        g_free(self->points);
        g_free(self->starts);
        g_free(self);
    }
}

bool outline_contains(const outline *self, vec2 point) {
    bool inside = vec2_distance(point, self->center) < self->radius;
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        inside ^= outline_ring_contains(self, ring, point);
    }
    return inside;
}

double outline_bounding_radius(const outline *self, vec2 from) {
    if (outline_is_disc(self)) {
        return vec2_distance(from, self->center) + self->radius;
    }
    double farthest = 0;
    for (size_t k = 0; k < outline_point_count(self); k++) {
        farthest = maths_max(farthest, vec2_distance_squared(from, self->points[k]));
    }
    return sqrt(farthest);
}

void outline_pack(const outline *self, GString *out) {
    pack_uint(out, self->ring_count);
    if (outline_is_disc(self)) {
        pack_double(out, self->center.x);
        pack_double(out, self->center.y);
        pack_double(out, self->radius);
    }
    for (size_t ring = 0; ring < self->ring_count; ring++) {
        pack_uint(out, self->starts[ring + 1] - self->starts[ring]);
    }
    for (size_t k = 0; k < outline_point_count(self); k++) {
        pack_double(out, self->points[k].x);
        pack_double(out, self->points[k].y);
    }
}

static double unpack_coordinate(unpacker *in) {
    double value = unpack_double(in);
    return unpack_require(in, fabs(value) <= LARGEST_COORDINATE) ? value : 0;
}

static outline *unpack_disc(unpacker *in) {
    double x = unpack_coordinate(in);
    double y = unpack_coordinate(in);
    double radius = unpack_coordinate(in);
    return unpack_require(in, radius > 0) ? outline_new_disc((vec2){x, y}, radius) : NULL;
}

static outline *unpack_rings(unpacker *in, size_t ring_count) {
    g_autofree size_t *sizes = g_new(size_t, ring_count);
    size_t total = 0;
    for (size_t ring = 0; ring < ring_count; ring++) {
        sizes[ring] = unpack_count(in, sizeof(vec2));
        total += sizes[ring];
        if (!unpack_require(in, sizes[ring] >= 3 && total <= in->left / sizeof(vec2))) {
            return NULL;
        }
    }
    g_autofree vec2 *points = g_new(vec2, total);
    for (size_t k = 0; k < total; k++) {
        points[k].x = unpack_coordinate(in);
        points[k].y = unpack_coordinate(in);
    }
    return in->failed ? NULL : outline_new_rings(points, sizes, ring_count);
}

outline *outline_unpack(unpacker *in) {
    size_t ring_count = unpack_count(in, 3 * sizeof(vec2));
    g_autoptr(outline) self = ring_count ? unpack_rings(in, ring_count) : unpack_disc(in);
    return unpack_require(in, self && self->area > SMALLEST_AREA) ? g_steal_pointer(&self) : NULL;
}
