/* cairo paints two kinds of stroke wrongly:
 *
 * - SVG and PDF hold a corner to the miter limit by its angle before a stroke is stretched, and
 *   cairo by its angle after. So it can put a spike on a corner that has none, or leave one off.
 * - cairo strokes a nearly straight curve as one piece, between the pen's positions at its ends. If
 *   a tiny handle points sideways there, the whole line tapers. */
#include "drawing/stroke_check.h"

#include "drawing/curve.h"

/* In the drawing's units: the size of a fault that can be seen, which is a hundredth of its page,
 * and how far a curve may bend and still be one piece to cairo at 512 pixels. */
#define FAULT_MIN_VISIBLE 20
#define STRAIGHT_MAX_BEND 0.4

/* A handle points sideways if the sine of its angle to the line is above this. */
#define SIDEWAYS_MIN_SINE 0.5

/* The spike at a corner is this many times as long as half the pen's width. */
static double miter_ratio(vec2 incoming, vec2 outgoing) {
    vec2 sum = vec2_add(vec2_unit(incoming, incoming), vec2_unit(outgoing, outgoing));
    return 2 / vec2_length(sum);
}

static bool corner_is_misjudged(const pen *style, vec2 incoming, vec2 outgoing) {
    if (vec2_length(incoming) == 0 || vec2_length(outgoing) == 0) {
        return false;
    }
    transform to_pen_space = transform_invert(style->distortion);
    vec2 before = vec2_unit(transform_vector(to_pen_space, incoming), incoming);
    vec2 after = vec2_unit(transform_vector(to_pen_space, outgoing), outgoing);
    double ratio = miter_ratio(before, after);
    if ((ratio > style->miter_limit) == (miter_ratio(incoming, outgoing) > style->miter_limit)) {
        return false;
    }
    /* The spike runs from the middle of the bevel to the tip. */
    vec2 outward = transform_vector(style->distortion, vec2_unit(vec2_sub(before, after), before));
    return vec2_length(outward) * (ratio - 1 / ratio) * style->width / 2 > FAULT_MIN_VISIBLE;
}

/* A cubic's control points give its direction at each end, but are no corners themselves. */
static bool has_misjudged_miter(const mark *stroke) {
    const pen *style = &stroke->pen;
    transform t = style->distortion;
    if (style->join != CAIRO_LINE_JOIN_MITER || (t.a == 1 && t.b == 0 && t.c == 0 && t.d == 1)) {
        return false;
    }
    vec2 start = {0};
    vec2 at = {0};
    vec2 first_direction = {0};
    vec2 direction = {0};
    bool is_misjudged = false;
    curve_step step;
    for (guint cursor = 0; !is_misjudged && curve_next(stroke->curve, &cursor, &step);) {
        if (step.type == CAIRO_PATH_MOVE_TO) {
            start = at = step.points[0];
            first_direction = direction = (vec2){0};
            continue;
        }
        bool is_close = step.type == CAIRO_PATH_CLOSE_PATH;
        bool is_at_corner = true;
        for (int k = 0; k < MAX(step.point_count, 1); k++) {
            vec2 to = is_close ? start : step.points[k];
            vec2 onward = vec2_sub(to, at);
            if (vec2_length(onward) > 0) {
                is_misjudged |= is_at_corner && corner_is_misjudged(style, direction, onward);
                is_at_corner = false;
                first_direction = vec2_length(direction) > 0 ? first_direction : onward;
                direction = onward;
                at = to;
            }
        }
        is_misjudged |= is_close && corner_is_misjudged(style, direction, first_direction);
    }
    return is_misjudged;
}

static bool cubic_tapers(vec2 from, const vec2 points[3], double width) {
    vec2 chord = vec2_sub(points[2], from);
    vec2 along = vec2_unit(chord, chord);
    vec2 handles[] = {vec2_sub(points[0], from), vec2_sub(points[1], points[2])};
    bool is_straight = vec2_length(chord) > width;
    bool is_sideways = false;
    for (int k = 0; k < 2; k++) {
        double bend = fabs(vec2_cross(along, handles[k]));
        is_straight &= bend <= STRAIGHT_MAX_BEND;
        is_sideways |= bend > SIDEWAYS_MIN_SINE * vec2_length(handles[k]);
    }
    return is_straight && is_sideways;
}

static bool has_tapering_line(const mark *stroke) {
    if (stroke->pen.width < FAULT_MIN_VISIBLE) {
        return false;
    }
    vec2 at = {0};
    curve_step step;
    for (guint cursor = 0; curve_next(stroke->curve, &cursor, &step);) {
        if (step.type == CAIRO_PATH_CURVE_TO && cubic_tapers(at, step.points, stroke->pen.width)) {
            return true;
        }
        at = step.point_count > 0 ? step.points[step.point_count - 1] : at;
    }
    return false;
}

bool stroke_misleads_cairo(const mark *stroke) {
    return has_misjudged_miter(stroke) || has_tapering_line(stroke);
}
