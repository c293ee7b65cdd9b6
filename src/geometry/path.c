#include "geometry/path.h"

/* A cubic stays within 2.4e-5 of the radius of an arc that is no longer than this, in turns. */
#define LONGEST_ARC (1.0 / 6)
#define MOST_PIECES 256
/* Stored paths beyond this are damaged. */
#define LARGEST_COORDINATE 1e9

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

void path_cubic_to(path *self, vec2 first, vec2 second, vec2 to) {
    if (self->count == 0) {
        path_move_to(self, first);
    }
    append(self, (path_step){PATH_CUBIC, {first, second}, to});
}

vec2 path_end(const path *self) {
    return self->count ? self->steps[self->count - 1].to : (vec2){0, 0};
}

void path_quadratic_to(path *self, vec2 control, vec2 to) {
    path_cubic_to(self, vec2_mix(path_end(self), control, 2.0 / 3), vec2_mix(to, control, 2.0 / 3),
                  to);
}

void path_arc(path *self, transform ellipse, double from, double sweep) {
    int pieces = (int)maths_max(1, ceil(fabs(sweep) / LONGEST_ARC - 1e-6));
    vec2 quarter = vec2_from_turns(sweep / pieces / 4);
    double handle = 4.0 / 3 * quarter.y / quarter.x;
    for (int k = 0; k < pieces; k++) {
        vec2 start = vec2_from_turns(from + sweep * k / pieces);
        vec2 end = vec2_from_turns(from + sweep * (k + 1) / pieces);
        path_cubic_to(self, transform_point(ellipse, vec2_rotate(start, (vec2){1, handle})),
                      transform_point(ellipse, vec2_rotate(end, (vec2){1, -handle})),
                      transform_point(ellipse, end));
    }
}

void path_arc_to(path *self, vec2 to, double sweep) {
    vec2 from = path_end(self);
    vec2 half = vec2_from_turns(sweep / 2);
    vec2 inward = vec2_rotate(vec2_sub(to, from), (vec2){0, half.x / half.y / 2});
    vec2 center = vec2_add(vec2_mix(from, to, 0.5), inward);
    path_arc(self, transform_place(center, vec2_sub(from, center), 1), 0, sweep);
    self->steps[self->count - 1].to = to;
}

void path_add_ellipse(path *self, transform ellipse) {
    path_move_to(self, transform_point(ellipse, (vec2){1, 0}));
    path_arc(self, ellipse, 0, 1);
}

void path_add_circle(path *self, vec2 center, double radius) {
    path_add_ellipse(self, transform_place(center, (vec2){1, 0}, radius));
}

void path_add_polygon(path *self, const vec2 *points, size_t count) {
    for (size_t k = 0; k < count; k++) {
        append(self, (path_step){.verb = k ? PATH_LINE : PATH_MOVE, .to = points[k]});
    }
}

static path_step step_moved(path_step step, transform by) {
    for (size_t k = 0; k < 2 && step.verb == PATH_CUBIC; k++) {
        step.control[k] = transform_point(by, step.control[k]);
    }
    step.to = transform_point(by, step.to);
    return step;
}

void path_add_path(path *self, const path *other, transform by) {
    for (size_t k = 0, count = other->count; k < count; k++) {
        append(self, step_moved(other->steps[k], by));
    }
}

void path_transform(path *self, transform by) {
    for (size_t k = 0; k < self->count; k++) {
        self->steps[k] = step_moved(self->steps[k], by);
    }
}

path *path_new_moved(const path *from, transform by) {
    path *self = path_new();
    self->even_odd = from->even_odd;
    path_add_path(self, from, by);
    return self;
}

path *path_from_outline(const outline *from) {
    path *self = path_new();
    self->even_odd = true;
    if (outline_is_disc(from)) {
        path_add_circle(self, from->center, from->radius);
    }
    for (size_t ring = 0; ring < from->ring_count; ring++) {
        path_add_polygon(self, from->points + from->starts[ring],
                         from->starts[ring + 1] - from->starts[ring]);
    }
    return self;
}

vec2 path_step_point(const path_step *step, vec2 from, double t) {
    if (step->verb != PATH_CUBIC) {
        return vec2_mix(from, step->to, t);
    }
    vec2 middle = vec2_mix(step->control[0], step->control[1], t);
    vec2 early = vec2_mix(vec2_mix(from, step->control[0], t), middle, t);
    vec2 late = vec2_mix(middle, vec2_mix(step->control[1], step->to, t), t);
    return vec2_mix(early, late, t);
}

/* How many equal steps of t keep the chords within `tolerance`, by Wang's bound. */
static int piece_count(const path_step *step, vec2 from, double tolerance) {
    const vec2 *control = step->control;
    double bend = maths_max(vec2_distance(vec2_mix(from, control[1], 0.5), control[0]),
                            vec2_distance(vec2_mix(control[0], step->to, 0.5), control[1]));
    return (int)maths_clamp(ceil(sqrt(1.5 * bend / tolerance) - 1e-6), 1, MOST_PIECES);
}

path *path_flatten(const path *self, double tolerance) {
    path *flat = path_new();
    flat->even_odd = self->even_odd;
    for (size_t k = 0; k < self->count; k++) {
        const path_step *step = &self->steps[k];
        vec2 from = path_end(flat);
        int pieces = step->verb == PATH_CUBIC ? piece_count(step, from, tolerance) : 1;
        for (int piece = 1; piece < pieces; piece++) {
            path_line_to(flat, path_step_point(step, from, (double)piece / pieces));
        }
        (step->verb == PATH_MOVE ? path_move_to : path_line_to)(flat, step->to);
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

/* Adds the points where a cubic turns back along `axis`. */
static box include_turns(box bounds, const path_step *step, vec2 from, vec2 axis) {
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
        vec2 from = step[-1].to;
        if (step->verb != PATH_MOVE) {
            bounds = box_include(box_include(bounds, from), step->to);
        }
        if (step->verb == PATH_CUBIC) {
            bounds = include_turns(bounds, step, from, (vec2){1, 0});
            bounds = include_turns(bounds, step, from, (vec2){0, 1});
        }
    }
    return bounds;
}

static void pack_point(GString *out, vec2 point) {
    pack_double(out, point.x);
    pack_double(out, point.y);
}

void path_pack(const path *self, GString *out) {
    pack_uint(out, self->even_odd);
    pack_uint(out, self->count);
    for (size_t k = 0; k < self->count; k++) {
        const path_step *step = &self->steps[k];
        pack_uint(out, step->verb);
        if (step->verb == PATH_CUBIC) {
            pack_point(out, step->control[0]);
            pack_point(out, step->control[1]);
        }
        pack_point(out, step->to);
    }
}

static vec2 unpack_point(unpacker *in) {
    double x = unpack_double(in);
    double y = unpack_double(in);
    unpack_require(in, fabs(x) <= LARGEST_COORDINATE && fabs(y) <= LARGEST_COORDINATE);
    return (vec2){x, y};
}

path *path_unpack(unpacker *in) {
    g_autoptr(path) self = path_new();
    self->even_odd = unpack_uint(in, 1);
    size_t count = unpack_count(in, 1 + sizeof(vec2));
    for (size_t k = 0; k < count && !in->failed; k++) {
        path_step step = {.verb = (path_verb)unpack_uint(in, k ? PATH_CUBIC : PATH_MOVE)};
        if (step.verb == PATH_CUBIC) {
            step.control[0] = unpack_point(in);
            step.control[1] = unpack_point(in);
        }
        step.to = unpack_point(in);
        append(self, step);
    }
    return in->failed ? NULL : g_steal_pointer(&self);
}
