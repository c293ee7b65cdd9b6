/* Tries every two unrelated colours as the ends of a gradient. Gradients are blended in sRGB, so
 * their steps lie on a straight line in the RGB cube. */
#include "color/gradient_steps.h"

#include "color/shade.h"
#include "drawing/pixel_recolor.h"

/* In levels of 255: how far a step may be from the line, and from the step before it. */
#define MAX_STEP_OFFSET 10.0
#define MAX_STEP_LENGTH 64.0

/* How far along the line from `start` to `end` a colour is, or -1 if it is not on that line. */
static double distance_along(rgba start, rgba end, rgba color) {
    double length = sqrt(color_dot(start, end, end));
    double along = color_dot(start, end, color) / length;
    double offset_squared = color_dot(start, color, color) - along * along;
    bool is_on_line = offset_squared <= MAX_STEP_OFFSET * MAX_STEP_OFFSET;
    return is_on_line && along > 0 && along < length ? along : -1;
}

/* Whether steps of at most MAX_STEP_LENGTH lead from 0 to `length`, by way of the `distances`. */
static bool is_unbroken(const double *distances, size_t count, double length) {
    double reached = 0;
    while (reached + MAX_STEP_LENGTH < length) {
        double next = reached;
        for (size_t k = 0; k < count; k++) {
            if (distances[k] <= reached + MAX_STEP_LENGTH) {
                next = maths_max(next, distances[k]);
            }
        }
        if (next == reached) {
            return false;
        }
        reached = next;
    }
    return true;
}

static void mark_steps_between(art_color start, art_color end, art_color *colors, size_t count) {
    g_autofree double *distances = g_new(double, count);
    for (size_t k = 0; k < count; k++) {
        distances[k] = distance_along(start.color, end.color, colors[k].color);
    }
    if (!is_unbroken(distances, count, sqrt(color_dot(start.color, end.color, end.color)))) {
        return;
    }
    for (size_t k = 0; k < count; k++) {
        if (distances[k] > 0 && colors[k].share < maths_min(start.share, end.share)) {
            colors[k].is_step = true;
        }
    }
}

void gradient_steps_find(art_color *colors, size_t count) {
    for (const art_color *start = colors; start < colors + count; start++) {
        for (const art_color *end = start + 1; end < colors + count; end++) {
            if (shade_distance(oklab_from_rgba(start->color), oklab_from_rgba(end->color)) > 1) {
                mark_steps_between(*start, *end, colors, count);
            }
        }
    }
}
