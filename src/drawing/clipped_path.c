/* Clipping a huge path to the neighbourhood of what is visible.
 *
 *     +-----------------------+
 *     |      guard band       |    A segment wholly within the guard band goes to cairo unchanged.
 *     |     +-----------+     |    A segment that misses the visible box becomes a straight line,
 *     |     |  visible  |     |    with its ends clamped to the guard band. Any other segment is
 *     |     +-----------+     |    split in half, and each half is treated in the same way.
 *     +-----------------------+
 *
 * A segment that misses the visible box lies wholly to one side of it, and so does the line that
 * replaces it. The path therefore winds around each visible point as often as it did before. */
#include "drawing/clipped_path.h"

#include "drawing/curve.h"

/* Both are in pixels. A path whose bounds are longer than the first is clipped, and none of its
 * points then lies farther than the second outside the visible box. */
#define MAX_UNCLIPPED_EXTENT 16000.0
#define GUARD_BAND_WIDTH 2048.0

/* More halvings than a double has bits of precision: only a degenerate segment reaches this. */
enum { CUBIC_MAX_SPLITS = 64 };

bool clipped_path_is_needed(box surface_bounds) {
    return box_longer_side(surface_bounds) > MAX_UNCLIPPED_EXTENT;
}

static box guard_band(const clip_window *window) {
    return box_grow(window->visible, GUARD_BAND_WIDTH);
}

static vec2 clamp_to_guard_band(vec2 point, const clip_window *window) {
    box band = guard_band(window);
    return (vec2){maths_clamp(point.x, band.min.x, band.max.x),
                  maths_clamp(point.y, band.min.y, band.max.y)};
}

/* De Casteljau's construction. The first half is halves[0..3], and the second halves[3..6]. */
static void split_cubic(const vec2 p[4], vec2 halves[7]) {
    vec2 middle = vec2_lerp(p[1], p[2], 0.5);
    halves[0] = p[0];
    halves[6] = p[3];
    halves[1] = vec2_lerp(p[0], p[1], 0.5);
    halves[5] = vec2_lerp(p[2], p[3], 0.5);
    halves[2] = vec2_lerp(halves[1], middle, 0.5);
    halves[4] = vec2_lerp(middle, halves[5], 0.5);
    halves[3] = vec2_lerp(halves[2], halves[4], 0.5);
}

static void clip_cubic(const vec2 p[4], const clip_window *window, cairo_t *cr, int split_count) {
    box bounds = {p[0], p[0]};
    for (int k = 1; k < 4; k++) {
        bounds = box_include(bounds, p[k]);
    }
    if (box_contains(guard_band(window), bounds)) {
        cairo_curve_to(cr, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    } else if (!box_overlaps(bounds, window->visible) || split_count == CUBIC_MAX_SPLITS) {
        vec2 end = clamp_to_guard_band(p[3], window);
        cairo_line_to(cr, end.x, end.y);
    } else {
        vec2 halves[7];
        split_cubic(p, halves);
        clip_cubic(halves, window, cr, split_count + 1);
        clip_cubic(halves + 3, window, cr, split_count + 1);
    }
}

void clipped_path_move_to(vec2 to, const clip_window *window, cairo_t *cr) {
    vec2 start = clamp_to_guard_band(to, window);
    cairo_move_to(cr, start.x, start.y);
}

void clipped_path_add_cubic(const vec2 points[4], const clip_window *window, cairo_t *cr) {
    clip_cubic(points, window, cr, 0);
}

/* A line is a cubic with its control points evenly spaced along it. */
void clipped_path_add_line(vec2 from, vec2 to, const clip_window *window, cairo_t *cr) {
    vec2 points[] = {from, vec2_lerp(from, to, 1 / 3.0), vec2_lerp(from, to, 2 / 3.0), to};
    clipped_path_add_cubic(points, window, cr);
}

void clipped_path_add_curve(const GArray *curve, const clip_window *window, cairo_t *cr) {
    vec2 start = {0}; /* of the subpath */
    vec2 current = {0};
    bool has_subpath = false;
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        /* The segment's points on the surface. A close has none, and is a line to the start. */
        vec2 points[4] = {current, start};
        for (int k = 0; k < step.point_count; k++) {
            points[k + 1] = transform_point(window->view, step.points[k]);
        }
        if (step.type == CAIRO_PATH_MOVE_TO || !has_subpath) {
            if (has_subpath) {
                clipped_path_add_line(current, start, window, cr);
            }
            start = points[1];
            clipped_path_move_to(start, window, cr);
            has_subpath = true;
        } else if (step.type == CAIRO_PATH_CURVE_TO) {
            clipped_path_add_cubic(points, window, cr);
        } else {
            clipped_path_add_line(current, points[1], window, cr);
        }
        current = step.type == CAIRO_PATH_CURVE_TO ? points[3] : points[1];
    }
    clipped_path_add_line(current, start, window, cr);
}

void clipped_path_add(const path *source, const clip_window *window, cairo_t *cr) {
    g_autoptr(path) on_surface = path_new_transformed(source, window->view);
    vec2 start = {0}; /* of the subpath */
    vec2 current = {0};
    for (size_t i = 0; i < on_surface->count; i++) {
        const path_step *step = &on_surface->steps[i];
        if (step->verb == PATH_MOVE) {
            start = step->to;
            clipped_path_move_to(start, window, cr);
        } else if (step->verb == PATH_CUBIC) {
            vec2 points[] = {current, step->control[0], step->control[1], step->to};
            clipped_path_add_cubic(points, window, cr);
        } else {
            clipped_path_add_line(current, step->to, window, cr);
        }
        current = step->to;
        bool ends_subpath = i + 1 == on_surface->count || step[1].verb == PATH_MOVE;
        if (ends_subpath) {
            clipped_path_add_line(current, start, window, cr);
        }
    }
}
