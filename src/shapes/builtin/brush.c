/* Turns a stroke's spine (its centre line) into the path around it: up the left side, round the
 * end, back down the right side and round the start. So every stroke winds clockwise, and strokes
 * that cross in one path leave no hole.
 *
 * A side is not a Bezier curve, so it is fitted with cubics that have its position and velocity at
 * both their ends (Hermite interpolation). */
#include "shapes/builtin/brush.h"

/* The step in t over which directions and velocities are measured. */
#define BRUSH_EPSILON 1e-4

typedef struct stroke {
    const path_step *move; /* the start of the spine, which its lines and curves follow */
    size_t step_count;     /* of those lines and curves */
    brush_widths widths;
} stroke;

/* The sign of a side's distance from the spine. */
typedef enum stroke_side { SIDE_LEFT = -1, SIDE_RIGHT = 1 } stroke_side;

/* The parabola through the three widths, where `progress` runs from 0 to 1. */
static double width_at(brush_widths widths, double progress) {
    double straight = widths.start + (widths.end - widths.start) * progress;
    double bulge = widths.middle - (widths.start + widths.end) / 2;
    return straight + 4 * bulge * progress * (1 - progress);
}

/* The point of one side that is beside `t` on the spine's step number `index`. */
static vec2 side_point(const stroke *self, stroke_side side, size_t index, double t) {
    const path_step *step = &self->move[index + 1];
    vec2 from = self->move[index].to;
    vec2 along = vec2_sub(path_step_point(step, from, t + BRUSH_EPSILON),
                          path_step_point(step, from, t - BRUSH_EPSILON));
    double width = width_at(self->widths, ((double)index + t) / (double)self->step_count);
    /* vec2_rotate is the complex product: this turns by a quarter, and scales. */
    vec2 across = vec2_rotate(along, (vec2){0, (double)side * width / 2 / vec2_length(along)});
    return vec2_add(path_step_point(step, from, t), across);
}

static vec2 side_velocity(const stroke *self, stroke_side side, size_t index, double t) {
    vec2 change = vec2_sub(side_point(self, side, index, t + BRUSH_EPSILON),
                           side_point(self, side, index, t - BRUSH_EPSILON));
    return vec2_scale(change, 0.5 / BRUSH_EPSILON);
}

/* Continues `out` along one side of one step: forward on the left, and backward on the right. */
static void add_side(path *out, const stroke *self, stroke_side side, size_t index) {
    int cubic_count = self->move[index + 1].verb == PATH_LINE ? 1 : 2;
    double first = side == SIDE_LEFT ? 0 : 1;
    double span = (side == SIDE_LEFT ? 1.0 : -1.0) / cubic_count;
    for (int k = 0; k < cubic_count; k++) {
        double t = first + k * span;
        vec2 to = side_point(self, side, index, t + span);
        vec2 leaving = vec2_scale(side_velocity(self, side, index, t), span / 3);
        vec2 arriving = vec2_scale(side_velocity(self, side, index, t + span), span / 3);
        path_cubic_to(out, vec2_add(path_end(out), leaving), vec2_sub(to, arriving), to);
    }
}

/* Continues `out` to `to` by the circular arc that leaves in the direction that `out` has. Such an
 * arc turns through twice the angle between that direction and its chord. */
static void add_cap(path *out, vec2 to) {
    vec2 direction = vec2_sub(path_end(out), out->steps[out->count - 1].control[1]);
    vec2 chord = vec2_sub(to, path_end(out));
    double angle = vec2_turns((vec2){vec2_dot(direction, chord), vec2_cross(direction, chord)});
    path_arc_to(out, to, 2 * angle);
}

static void add_stroke(path *out, const stroke *self) {
    vec2 start = side_point(self, SIDE_LEFT, 0, 0);
    path_move_to(out, start);
    for (size_t k = 0; k < self->step_count; k++) {
        add_side(out, self, SIDE_LEFT, k);
    }
    if (self->widths.end > 0) {
        add_cap(out, side_point(self, SIDE_RIGHT, self->step_count - 1, 1));
    }
    for (size_t k = self->step_count; k > 0; k--) {
        add_side(out, self, SIDE_RIGHT, k - 1);
    }
    if (self->widths.start > 0) {
        add_cap(out, start);
    }
}

path *brush_stroke(const path *spine, brush_widths widths) {
    path *out = path_new();
    size_t move = 0;
    for (size_t k = 1; k <= spine->count; k++) {
        if (k == spine->count || spine->steps[k].verb == PATH_MOVE) {
            g_assert(k > move + 1);
            add_stroke(out, &(stroke){&spine->steps[move], k - move - 1, widths});
            move = k;
        }
    }
    return out;
}
