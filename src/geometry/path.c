/* Builds, transforms, flattens, measures and stores paths of lines and cubic Bezier curves. Arcs
 * and quadratic curves become cubics as they are added.
 *
 * The stored form is the fill rule, the number of steps, and each step's verb and points. */
#include "geometry/path.h"

#include "geometry/vec2_pack.h"

/* The longest arc, in turns, that one cubic stands for. It strays by 2.4e-5 of the radius. */
#define MAX_TURNS_PER_CUBIC (1.0 / 6)

#define MAX_CHORDS_PER_CUBIC 256

/* Subtracted before a count is rounded up, so that rounding error cannot add 1 to it. */
#define PATH_COUNT_EPSILON 1e-6

/* A stored path with a larger coordinate is damaged. */
#define PATH_MAX_COORDINATE 1e9

path *path_new(void) {
    return g_new0(path, 1);
}

void path_free(path *self) {
    if (self) {
        g_free(self->steps);
        g_free(self);
    }
}

static void append(path *self, path_step step) {
    if (self->count == self->capacity) {
        self->capacity = MAX(16, 2 * self->capacity);
        self->steps = g_renew(path_step, self->steps, self->capacity);
    }
    self->steps[self->count++] = step;
}

void path_move_to(path *self, vec2 to) {
    append(self, (path_step){.verb = PATH_MOVE, .to = to});
}

void path_line_to(path *self, vec2 to) {
    append(self, (path_step){.verb = self->count ? PATH_LINE : PATH_MOVE, .to = to});
}

void path_cubic_to(path *self, vec2 control1, vec2 control2, vec2 to) {
    if (self->count == 0) {
        path_move_to(self, control1);
    }
    append(self, (path_step){.verb = PATH_CUBIC, .control = {control1, control2}, .to = to});
}

vec2 path_end(const path *self) {
    return self->count ? self->steps[self->count - 1].to : (vec2){0, 0};
}

void path_quadratic_to(path *self, vec2 control, vec2 to) {
    path_cubic_to(self, vec2_lerp(path_end(self), control, 2.0 / 3),
                  vec2_lerp(to, control, 2.0 / 3), to);
}

/* Appends the image under `ellipse` of an arc of the unit circle that starts at (1, 0) and runs
 * clockwise through `sweep` turns. The path must already end at the arc's start. */
static void append_arc(path *self, transform ellipse, double sweep) {
    int count = (int)maths_max(1, ceil(fabs(sweep) / MAX_TURNS_PER_CUBIC - PATH_COUNT_EPSILON));
    /* The usual cubic for an arc of angle a has its control points on the tangents at the ends, at
     * a distance of 4/3 tan(a / 4). vec2_rotate is the complex product, so (1, h) moves a point of
     * the unit circle by h along its tangent. */
    vec2 quarter_angle = vec2_from_turns(sweep / count / 4);
    double handle = 4.0 / 3 * quarter_angle.y / quarter_angle.x;
    for (int k = 0; k < count; k++) {
        /* Adding to 0 turns -0 into 0. */
        vec2 start = vec2_from_turns(0.0 + sweep * k / count);
        vec2 end = vec2_from_turns(sweep * (k + 1) / count);
        path_cubic_to(self, transform_point(ellipse, vec2_rotate(start, (vec2){1, handle})),
                      transform_point(ellipse, vec2_rotate(end, (vec2){1, -handle})),
                      transform_point(ellipse, end));
    }
}

void path_arc_to(path *self, vec2 to, double sweep) {
    /* The centre is on the chord's perpendicular bisector, cot(sweep / 2) half chords away. The
     * complex product with (0, s) turns the chord by a quarter and scales it by s. */
    vec2 from = path_end(self);
    vec2 half_angle = vec2_from_turns(sweep / 2);
    vec2 inward = vec2_rotate(vec2_sub(to, from), (vec2){0, half_angle.x / half_angle.y / 2});
    vec2 center = vec2_add(vec2_lerp(from, to, 0.5), inward);
    /* The radius vector both rotates and scales the unit circle, so that (1, 0) goes to `from`. */
    append_arc(self, transform_similarity(center, vec2_sub(from, center), 1), sweep);
    self->steps[self->count - 1].to = to; /* exactly, without the rounding error */
}

void path_add_ellipse(path *self, transform ellipse) {
    path_move_to(self, transform_point(ellipse, (vec2){1, 0}));
    append_arc(self, ellipse, 1);
}

void path_add_circle(path *self, vec2 center, double radius) {
    path_add_ellipse(self, transform_similarity(center, (vec2){1, 0}, radius));
}

void path_add_polygon(path *self, const vec2 *points, size_t count) {
    for (size_t k = 0; k < count; k++) {
        append(self, (path_step){.verb = k ? PATH_LINE : PATH_MOVE, .to = points[k]});
    }
}

static path_step transform_step(path_step step, transform t) {
    if (step.verb == PATH_CUBIC) {
        step.control[0] = transform_point(t, step.control[0]);
        step.control[1] = transform_point(t, step.control[1]);
    }
    step.to = transform_point(t, step.to);
    return step;
}

void path_add_path(path *self, const path *other, transform t) {
    size_t count = other->count; /* read once, since `other` may be `self` */
    for (size_t k = 0; k < count; k++) {
        append(self, transform_step(other->steps[k], t));
    }
}

void path_transform(path *self, transform t) {
    for (size_t k = 0; k < self->count; k++) {
        self->steps[k] = transform_step(self->steps[k], t);
    }
}

path *path_new_transformed(const path *source, transform t) {
    path *self = path_new();
    self->even_odd = source->even_odd;
    path_add_path(self, source, t);
    return self;
}

path *path_from_outline(const outline *source) {
    path *self = path_new();
    self->even_odd = true;
    if (outline_is_disc(source)) {
        path_add_circle(self, source->center, source->radius);
    }
    for (size_t ring = 0; ring < source->ring_count; ring++) {
        path_add_polygon(self, source->points + source->ring_starts[ring],
                         source->ring_starts[ring + 1] - source->ring_starts[ring]);
    }
    return self;
}

vec2 path_step_point(const path_step *step, vec2 from, double t) {
    if (step->verb != PATH_CUBIC) {
        return vec2_lerp(from, step->to, t);
    }
    /* De Casteljau's algorithm. */
    vec2 middle = vec2_lerp(step->control[0], step->control[1], t);
    vec2 early = vec2_lerp(vec2_lerp(from, step->control[0], t), middle, t);
    vec2 late = vec2_lerp(middle, vec2_lerp(step->control[1], step->to, t), t);
    return vec2_lerp(early, late, t);
}

/* How many chords, at equal steps of t, stay within `tolerance` of a cubic. Wang's formula gives
 * sqrt(3/4 M / tolerance), where M is the longest second difference of the four control points. */
static int count_chords(const path_step *step, vec2 from, double tolerance) {
    const vec2 *control = step->control;
    double half_m = maths_max(vec2_distance(vec2_lerp(from, control[1], 0.5), control[0]),
                              vec2_distance(vec2_lerp(control[0], step->to, 0.5), control[1]));
    double count = ceil(sqrt(1.5 * half_m / tolerance) - PATH_COUNT_EPSILON);
    return (int)maths_clamp(count, 1, MAX_CHORDS_PER_CUBIC);
}

path *path_flatten(const path *self, double tolerance) {
    path *flat = path_new();
    flat->even_odd = self->even_odd;
    for (size_t k = 0; k < self->count; k++) {
        const path_step *step = &self->steps[k];
        if (step->verb == PATH_MOVE) {
            path_move_to(flat, step->to);
            continue;
        }
        vec2 from = path_end(flat);
        int chord_count = step->verb == PATH_CUBIC ? count_chords(step, from, tolerance) : 1;
        for (int chord = 1; chord < chord_count; chord++) {
            path_line_to(flat, path_step_point(step, from, (double)chord / chord_count));
        }
        path_line_to(flat, step->to);
    }
    return flat;
}

bool path_is_curved(const path *self) {
    for (size_t k = 0; k < self->count; k++) {
        if (self->steps[k].verb == PATH_CUBIC) {
            return true;
        }
    }
    return false;
}

/* Widens `bounds` to hold a cubic's extrema along `axis`. They are where its derivative is zero:
 *
 *     a t^2 + 2 half_b t + first = 0
 *
 * The roots are taken as q / a and first / q, which avoids cancellation. A root that is not real or
 * not between 0 and 1 does no harm, since it is replaced by some other point of the curve. */
static box include_extrema(box bounds, const path_step *step, vec2 from, vec2 axis) {
    double first = vec2_dot(vec2_sub(step->control[0], from), axis);
    double second = vec2_dot(vec2_sub(step->control[1], step->control[0]), axis);
    double third = vec2_dot(vec2_sub(step->to, step->control[1]), axis);
    double a = first - 2 * second + third;
    double half_b = second - first;
    double q = -(half_b + copysign(sqrt(maths_max(0, half_b * half_b - a * first)), half_b));
    const double roots[] = {a != 0 ? q / a : 0, q != 0 ? first / q : 0};
    for (size_t k = 0; k < G_N_ELEMENTS(roots); k++) {
        bounds = box_include(bounds, path_step_point(step, from, maths_clamp(roots[k], 0, 1)));
    }
    return bounds;
}

box path_bounds(const path *self) {
    box bounds = BOX_EMPTY;
    for (size_t k = 1; k < self->count; k++) {
        const path_step *step = &self->steps[k];
        vec2 from = self->steps[k - 1].to;
        if (step->verb != PATH_MOVE) {
            bounds = box_include(box_include(bounds, from), step->to);
        }
        if (step->verb == PATH_CUBIC) {
            bounds = include_extrema(bounds, step, from, (vec2){1, 0});
            bounds = include_extrema(bounds, step, from, (vec2){0, 1});
        }
    }
    return bounds;
}

void path_pack(const path *self, GString *out) {
    pack_uint(out, self->even_odd);
    pack_uint(out, self->count);
    for (size_t k = 0; k < self->count; k++) {
        const path_step *step = &self->steps[k];
        pack_uint(out, step->verb);
        if (step->verb == PATH_CUBIC) {
            vec2_pack(step->control[0], out);
            vec2_pack(step->control[1], out);
        }
        vec2_pack(step->to, out);
    }
}

path *path_unpack(unpacker *in) {
    g_autoptr(path) self = path_new();
    self->even_odd = unpack_uint(in, 1);
    /* Each step takes at least a byte for its verb, and one point. */
    size_t count = unpack_count(in, 1 + sizeof(vec2));
    for (size_t k = 0; k < count; k++) {
        path_verb max_verb = k == 0 ? PATH_MOVE : PATH_CUBIC; /* a path starts with a move */
        path_step step = {.verb = (path_verb)unpack_uint(in, max_verb)};
        if (step.verb == PATH_CUBIC) {
            step.control[0] = vec2_unpack(in, PATH_MAX_COORDINATE);
            step.control[1] = vec2_unpack(in, PATH_MAX_COORDINATE);
        }
        step.to = vec2_unpack(in, PATH_MAX_COORDINATE);
        if (in->failed) {
            return NULL;
        }
        append(self, step);
    }
    return in->failed ? NULL : g_steal_pointer(&self);
}
