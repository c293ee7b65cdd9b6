/* A simple stroker, which turns a stroke into a fill that clipped_path.h can clip.
 *
 * Each subpath is flattened to a polyline. Its stroke is the union of a rectangle along each
 * segment, a quadrilateral or a disc at each join, and a cap at each end of each dash. These pieces
 * are added as separate subpaths that all wind the same way, so the non-zero rule fills their
 * union. A piece that cannot be seen is left out.
 *
 * A stroke that was skewed or stretched has an elliptical pen, and the pen's `distortion` is the
 * map that makes it from a circle. The work is done in pen space, where that map is undone. */
#include "drawing/clipped_stroke.h"

#include "drawing/curve.h"

/* How far a polyline may stray from its curve, in the drawing's units. That is a thirtieth of a
 * pixel at 8 pixels to the unit, about the lowest zoom at which a stroke is too large for cairo. */
#define STROKE_FLATNESS 0.004

/* Points of a polyline that are closer than this are one point. */
#define STROKE_MIN_SEGMENT 1e-9

/* A round join is no different from a bevel if cos^2(turn / 2) is at least this, which means a turn
 * of about a degree or less. The joins within a flattened curve are mostly such. */
#define STROKE_NEARLY_STRAIGHT 0.9999

enum {
    STROKE_MAX_SEGMENTS_PER_CUBIC = 512,
    STROKE_MAX_DASHES = 200000, /* bounds the work; past it, the last dash or gap never ends */
    STROKE_ARCS_PER_DISC = 16,  /* more than the usual 4, since any error is hugely magnified */
};

typedef struct stroker {
    const pen *style;
    double radius;      /* half the pen's width */
    clip_window window; /* `view` maps pen space to the surface, of which `visible` is painted */
    cairo_t *cr;
    size_t dash_count; /* dashes and gaps so far */
} stroker;

/* Whether anything within `margin` of the segment might be visible. */
static bool may_be_visible(const stroker *self, vec2 from, vec2 to, double margin) {
    box bounds = box_grow(box_include((box){from, from}, to), margin);
    return box_overlaps(box_transformed(bounds, self->window.view), self->window.visible);
}

/* The vector turned clockwise by a right angle. */
static vec2 perpendicular(vec2 direction) {
    return (vec2){-direction.y, direction.x};
}

/* Adds a convex quadrilateral, reversed if need be so that it runs clockwise. */
static void add_quadrilateral(const stroker *self, const vec2 corners[4]) {
    bool is_clockwise =
        vec2_cross(vec2_sub(corners[2], corners[0]), vec2_sub(corners[3], corners[1])) > 0;
    vec2 points[4];
    for (int k = 0; k < 4; k++) {
        points[k] = transform_point(self->window.view, corners[is_clockwise ? k : 3 - k]);
    }
    clipped_path_move_to(points[0], &self->window, self->cr);
    for (int k = 0; k < 4; k++) {
        clipped_path_add_line(points[k], points[(k + 1) % 4], &self->window, self->cr);
    }
}

/* Adds the pen's disc, clockwise. The cubic for an arc of angle a has its control points along the
 * tangents, at 4/3 tan(a / 4) times the radius. */
static void add_disc(const stroker *self, vec2 center) {
    vec2 quarter_arc = vec2_from_turns(0.25 / STROKE_ARCS_PER_DISC);
    double handle = 4 * quarter_arc.y / (3 * quarter_arc.x);
    for (int k = 0; k < STROKE_ARCS_PER_DISC; k++) {
        vec2 from = vec2_scale(vec2_from_turns((double)k / STROKE_ARCS_PER_DISC), self->radius);
        vec2 to = vec2_scale(vec2_from_turns((k + 1.0) / STROKE_ARCS_PER_DISC), self->radius);
        vec2 points[] = {
            from,
            vec2_add(from, vec2_scale(perpendicular(from), handle)),
            vec2_sub(to, vec2_scale(perpendicular(to), handle)),
            to,
        };
        for (int j = 0; j < 4; j++) {
            points[j] = transform_point(self->window.view, vec2_add(center, points[j]));
        }
        if (k == 0) {
            clipped_path_move_to(points[0], &self->window, self->cr);
        }
        clipped_path_add_cubic(points, &self->window, self->cr);
    }
}

/* Adds the rectangle that the pen sweeps along a segment. Here and below, a direction is a unit
 * vector. */
static void add_rectangle(const stroker *self, vec2 from, vec2 to, vec2 direction) {
    if (!may_be_visible(self, from, to, self->radius)) {
        return;
    }
    vec2 side = vec2_scale(perpendicular(direction), self->radius);
    add_quadrilateral(self, (vec2[]){vec2_add(from, side), vec2_add(to, side), vec2_sub(to, side),
                                     vec2_sub(from, side)});
}

static void add_cap(const stroker *self, vec2 end, vec2 outward) {
    cairo_line_cap_t cap = self->style->cap;
    if (cap == CAIRO_LINE_CAP_SQUARE) {
        add_rectangle(self, end, vec2_add(end, vec2_scale(outward, self->radius)), outward);
    } else if (cap == CAIRO_LINE_CAP_ROUND && may_be_visible(self, end, end, self->radius)) {
        add_disc(self, end);
    }
}

/* Fills the notch that two rectangles leave on the outer side of a turn. A bevel runs straight
 * between their outer corners. The middle of the bevel is r cos(turn / 2) from the vertex, and the
 * tip of a miter r / cos(turn / 2), so dividing the one by cos^2(turn / 2) gives the other. */
static void add_join(const stroker *self, vec2 vertex, vec2 incoming, vec2 outgoing) {
    double miter_limit = maths_max(self->style->miter_limit, 1);
    if (!may_be_visible(self, vertex, vertex, self->radius * miter_limit)) {
        return;
    }
    double cos_squared = (1 + vec2_dot(incoming, outgoing)) / 2;
    if (self->style->join == CAIRO_LINE_JOIN_ROUND && cos_squared < STROKE_NEARLY_STRAIGHT) {
        add_disc(self, vertex);
        return;
    }
    double to_outer_side = vec2_cross(incoming, outgoing) > 0 ? -self->radius : self->radius;
    vec2 first = vec2_scale(perpendicular(incoming), to_outer_side);
    vec2 second = vec2_scale(perpendicular(outgoing), to_outer_side);
    vec2 tip = vec2_lerp(first, second, 0.5);
    bool is_within_limit = cos_squared * miter_limit * miter_limit >= 1;
    if (self->style->join == CAIRO_LINE_JOIN_MITER && is_within_limit) {
        tip = vec2_scale(tip, 1 / cos_squared);
    }
    add_quadrilateral(self, (vec2[]){vertex, vec2_add(vertex, first), vec2_add(vertex, tip),
                                     vec2_add(vertex, second)});
}

/* A position in the dash pattern. A solid line is one dash of infinite length. */
typedef struct dash_position {
    guint index;      /* even in a dash, and odd in a gap */
    double remaining; /* the length that is left of that dash or gap */
} dash_position;

static bool dash_is_on(const dash_position *dash) {
    return dash->index % 2 == 0;
}

static double dash_length(const pen *style, guint index) {
    if (!style->dashes) {
        return INFINITY;
    }
    return g_array_index(style->dashes, double, index % style->dashes->len);
}

/* The position at the start of a subpath, which is `dash_offset` into the pattern. */
static dash_position dash_start(const pen *style) {
    if (!style->dashes) {
        return (dash_position){.remaining = INFINITY};
    }
    /* A list with an odd number of lengths repeats only after it has been used twice. */
    double period = 0;
    for (guint k = 0; k < 2 * style->dashes->len; k++) {
        period += dash_length(style, k);
    }
    g_assert(period > 0);
    double offset = style->dash_offset - period * floor(style->dash_offset / period);
    dash_position dash = {.remaining = dash_length(style, 0) - offset};
    while (dash.remaining < 0) {
        dash.index++;
        dash.remaining += dash_length(style, dash.index);
    }
    return dash;
}

/* Adds the dashes along one segment, with a cap at each of their ends, and advances `dash`. */
static void add_segment(stroker *self, dash_position *dash, vec2 from, vec2 to, vec2 direction) {
    double length = vec2_distance(from, to);
    while (dash->remaining < length && self->dash_count < STROKE_MAX_DASHES) {
        vec2 end = vec2_add(from, vec2_scale(direction, dash->remaining));
        if (dash_is_on(dash)) {
            add_rectangle(self, from, end, direction);
            add_cap(self, end, direction);
        } else {
            add_cap(self, end, vec2_scale(direction, -1));
        }
        length -= dash->remaining;
        from = end;
        dash->index++;
        dash->remaining = dash_length(self->style, dash->index);
        self->dash_count++;
    }
    if (dash_is_on(dash)) {
        add_rectangle(self, from, to, direction);
    }
    dash->remaining = maths_max(dash->remaining - length, 0);
}

static vec2 direction_between(vec2 from, vec2 to) {
    vec2 difference = vec2_sub(to, from);
    return vec2_scale(difference, 1 / vec2_length(difference));
}

/* Strokes a polyline in which no two successive points are the same. If it is closed, its last
 * point is its first. */
static void stroke_polyline(stroker *self, const GArray *polyline, bool is_closed) {
    const vec2 *points = (void *)polyline->data;
    guint count = polyline->len;
    if (count == 0) {
        return;
    }
    dash_position dash = dash_start(self->style);
    bool starts_on = dash_is_on(&dash);
    /* A lone point has no direction, and its caps face along the x axis. */
    vec2 first_direction = count > 1 ? direction_between(points[0], points[1]) : (vec2){1, 0};
    vec2 last_direction = first_direction;
    for (guint k = 0; k + 1 < count; k++) {
        vec2 direction = direction_between(points[k], points[k + 1]);
        if (k > 0 && dash_is_on(&dash)) {
            add_join(self, points[k], last_direction, direction);
        }
        add_segment(self, &dash, points[k], points[k + 1], direction);
        last_direction = direction;
    }
    bool ends_on = dash_is_on(&dash);
    if (is_closed && count > 1 && starts_on && ends_on) {
        add_join(self, points[0], last_direction, first_direction);
        return;
    }
    if (starts_on) {
        add_cap(self, points[0], vec2_scale(first_direction, -1));
    }
    if (ends_on) {
        add_cap(self, points[count - 1], last_direction);
    }
}

static vec2 polyline_end(const GArray *polyline) {
    return g_array_index(polyline, vec2, polyline->len - 1);
}

static void polyline_add_point(GArray *polyline, vec2 point) {
    if (polyline->len == 0 || vec2_distance(polyline_end(polyline), point) > STROKE_MIN_SEGMENT) {
        g_array_append_val(polyline, point);
    }
}

/* Flattens the cubic with the control points p[0] and p[1] and the end p[2]. By Wang's formula, n
 * equal steps stray by at most 1.5 bend / n^2, where `bend` is the farthest that either control
 * point lies from the midpoint of its two neighbours. */
static void polyline_add_cubic(GArray *polyline, const vec2 p[3]) {
    vec2 from = polyline->len > 0 ? polyline_end(polyline) : p[0];
    double bend = maths_max(vec2_distance(vec2_lerp(from, p[1], 0.5), p[0]),
                            vec2_distance(vec2_lerp(p[0], p[2], 0.5), p[1]));
    double needed = ceil(sqrt(1.5 * bend / STROKE_FLATNESS));
    int segment_count = (int)maths_clamp(needed, 1, STROKE_MAX_SEGMENTS_PER_CUBIC);
    path_step cubic = {.verb = PATH_CUBIC, .control = {p[0], p[1]}, .to = p[2]};
    for (int k = 1; k <= segment_count; k++) {
        polyline_add_point(polyline, path_step_point(&cubic, from, (double)k / segment_count));
    }
}

void clipped_stroke_add(const GArray *curve, const pen *style, const clip_window *window,
                        cairo_t *cr) {
    stroker self = {
        .style = style,
        .radius = style->width / 2,
        .window.view = transform_then(style->distortion, window->view),
        .window.visible = window->visible,
        .cr = cr,
    };
    transform to_pen_space = transform_invert(style->distortion);
    g_autoptr(GArray) polyline = g_array_new(false, false, sizeof(vec2)); /* the subpath so far */
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        for (int k = 0; k < step.point_count; k++) {
            step.points[k] = transform_point(to_pen_space, step.points[k]);
        }
        switch (step.type) {
        case CAIRO_PATH_MOVE_TO:
            stroke_polyline(&self, polyline, false);
            g_array_set_size(polyline, 0);
            polyline_add_point(polyline, step.points[0]);
            break;
        case CAIRO_PATH_LINE_TO:
            polyline_add_point(polyline, step.points[0]);
            break;
        case CAIRO_PATH_CURVE_TO:
            polyline_add_cubic(polyline, step.points);
            break;
        case CAIRO_PATH_CLOSE_PATH:
            if (polyline->len > 0) {
                polyline_add_point(polyline, g_array_index(polyline, vec2, 0));
                stroke_polyline(&self, polyline, true);
                g_array_set_size(polyline, 0);
            }
            break;
        }
    }
    stroke_polyline(&self, polyline, false);
}
