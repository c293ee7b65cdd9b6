/* Polygon offsetting by winding numbers.
 *
 * Each edge is moved outward by the distance, and the moved edges are joined at the vertices into a
 * raw offset curve, which may cross itself. That curve winds once around the polygon, once around
 * the strip beside each edge, and once around the wedge at each convex vertex. Filling it by the
 * non-zero rule therefore gives the union of them all.
 *
 *          ______________
 *         |    strip     | `.
 *         |______________|___\   wedge
 *         |              |    |
 *         |   polygon    |    |  strip
 */
#include "geometry/multipolygon_offset.h"

#include "geometry/path_fill.h"

/* Filling the curve takes time for each self-crossing. With this many, a buffer is used instead. */
enum { OFFSET_MAX_CROSSINGS = 4000 };

typedef struct offset_curve {
    path *path;
    double distance;
    double max_turn;   /* the largest angle, in turns, that the curve may turn at one point */
    bool ring_is_open; /* the current ring has its first point */
} offset_curve;

/* Adds the point that is `factor` times the distance from `vertex`, along a unit vector. */
static void add_point(offset_curve *self, vec2 vertex, vec2 direction, double factor) {
    vec2 point = vec2_add(vertex, vec2_scale(direction, self->distance * factor));
    if (self->ring_is_open) {
        path_line_to(self->path, point);
    } else {
        path_move_to(self->path, point);
        self->ring_is_open = true;
    }
}

/* multipolygon_to_outline gives rings that have the area on their right, with y down. So outward is
 * to the left of the edge. */
static vec2 outward_normal(vec2 edge) {
    return vec2_scale((vec2){edge.y, -edge.x}, 1 / vec2_length(edge));
}

/* Goes round a vertex through the angle `turn`, starting from `normal`. It follows tangents to the
 * circle about the vertex, not chords, so that it never comes nearer than the distance. With one
 * point this is a mitre join: the point where the two moved edges meet. */
static void add_tangent_join(offset_curve *self, vec2 vertex, vec2 normal, double turn) {
    int count = (int)maths_max(1, ceil(turn / self->max_turn));
    double secant = 1 / vec2_from_turns(turn / count / 2).x;
    for (int k = 0; k < count; k++) {
        vec2 direction = vec2_rotate(normal, vec2_from_turns(turn * (k + 0.5) / count));
        add_point(self, vertex, direction, secant);
    }
}

/* Joins the moved copies of the two edges that meet at `vertex`. */
static void add_join(offset_curve *self, vec2 previous, vec2 vertex, vec2 next) {
    vec2 in = vec2_sub(vertex, previous);
    vec2 out = vec2_sub(next, vertex);
    /* The angle from `in` to `out`, in turns; clockwise is positive. */
    double turn = vec2_turns((vec2){vec2_dot(in, out), vec2_cross(in, out)});
    bool is_convex = turn >= 0;

    /* At a concave vertex the moved edges cross, at distance * tan(-turn / 2) from their ends. A
     * mitre there is right only if it uses up less than half of each edge. */
    vec2 half_angle = vec2_from_turns(-turn / 2);
    double half_edge = maths_min(vec2_length(in), vec2_length(out)) / 2;
    bool mitre_fits = self->distance * half_angle.y < half_edge * half_angle.x;
    if (is_convex || mitre_fits) {
        add_tangent_join(self, vertex, outward_normal(in), turn);
    } else {
        /* Going back through the vertex closes one strip and opens the next. */
        add_point(self, vertex, outward_normal(in), 1);
        add_point(self, vertex, outward_normal(in), 0);
        add_point(self, vertex, outward_normal(out), 1);
    }
}

multipolygon *multipolygon_offset(const multipolygon *self, double distance, double tolerance) {
    g_autoptr(outline) rings = multipolygon_to_outline(self);
    if (!rings) {
        return NULL;
    }
    /* Tangents that are an angle a apart meet at distance / cos(a / 2) from the vertex. That may be
     * at most distance + tolerance, which gives this right triangle for a / 2. */
    vec2 half_max_turn = {distance, sqrt(tolerance * (2 * distance + tolerance))};
    g_autoptr(path) raw = path_new();
    offset_curve curve = {
        .path = raw, .distance = distance, .max_turn = 2 * vec2_turns(half_max_turn)};
    for (size_t ring = 0; ring < rings->ring_count; ring++) {
        const vec2 *points = rings->points + rings->ring_starts[ring];
        size_t count = rings->ring_starts[ring + 1] - rings->ring_starts[ring];
        curve.ring_is_open = false;
        for (size_t k = 0; k < count; k++) {
            add_join(&curve, points[(k + count - 1) % count], points[k], points[(k + 1) % count]);
        }
    }
    g_autoptr(path_fill) fill = path_fill_new(raw, tolerance);
    if (path_fill_count_crossings(fill, OFFSET_MAX_CROSSINGS) < OFFSET_MAX_CROSSINGS) {
        return multipolygon_from_path(raw, tolerance);
    }
    /* A buffer's arcs are made of chords, which cut inside, so it is given the tolerance too. The
     * last argument is the chords in a quarter turn: each turns by half of `max_turn` at most. */
    return multipolygon_buffer(self, distance + tolerance, (int)ceil(0.5 / curve.max_turn));
}
