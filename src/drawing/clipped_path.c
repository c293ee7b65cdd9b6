#include "drawing/clipped_path.h"

#include "drawing/curve.h"

#define SAFE_EXTENT 16000.0 /* pixels */
#define NEAR 2048.0         /* pixels beyond the clip_window that cairo may be given */
#define FLATNESS 0.004      /* in a drawing's units: a thirtieth of a pixel at SAFE_EXTENT */

enum { MOST_SPLITS = 64, MOST_CHORDS = 512, MOST_DASHES = 200000, CIRCLE_ARCS = 16 };

bool clipped_path_is_needed(box on_surface) {
    return bounds_extent(on_surface) > SAFE_EXTENT;
}

static vec2 draw_in(const clip_window *through, vec2 p) {
    box near = box_grow(through->visible, NEAR);
    return (vec2){maths_clamp(p.x, near.min.x, near.max.x),
                  maths_clamp(p.y, near.min.y, near.max.y)};
}

/* A piece that misses the clip_window may be moved, so long as it stays on the same side of it. */
static void trim(const vec2 p[4], const clip_window *through, cairo_t *cr, int splits) {
    box hull = box_include(box_include(box_include((box){p[0], p[0]}, p[1]), p[2]), p[3]);
    if (bounds_hold(box_grow(through->visible, NEAR), hull)) {
        cairo_curve_to(cr, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    } else if (!box_overlaps(hull, through->visible) || splits == MOST_SPLITS) {
        cairo_line_to(cr, draw_in(through, p[3]).x, draw_in(through, p[3]).y);
    } else {
        vec2 halves[7] = {p[0], vec2_mix(p[0], p[1], 0.5), [5] = vec2_mix(p[2], p[3], 0.5), p[3]};
        halves[2] = vec2_mix(halves[1], vec2_mix(p[1], p[2], 0.5), 0.5);
        halves[4] = vec2_mix(vec2_mix(p[1], p[2], 0.5), halves[5], 0.5);
        halves[3] = vec2_mix(halves[2], halves[4], 0.5);
        trim(halves, through, cr, splits + 1);
        trim(halves + 3, through, cr, splits + 1);
    }
}

static void trim_line(vec2 from, vec2 to, const clip_window *through, cairo_t *cr) {
    trim((vec2[]){from, vec2_mix(from, to, 1 / 3.0), vec2_mix(from, to, 2 / 3.0), to}, through, cr,
         0);
}

void clipped_path_add_curve(const GArray *curve, const clip_window *through, cairo_t *cr) {
    vec2 first = {0};
    vec2 last = {0};
    curve_step step;
    for (guint at = 0, index = 0; curve_next(curve, &at, &step); index++) {
        vec2 p[4] = {last, first};
        for (int k = 0; k < step.count; k++) {
            p[k + 1] = transform_point(through->view, step.points[k]);
        }
        if (step.type == CAIRO_PATH_MOVE_TO || index == 0) {
            if (index > 0) {
                trim_line(last, first, through, cr);
            }
            first = p[1];
            cairo_move_to(cr, draw_in(through, first).x, draw_in(through, first).y);
        } else if (step.type == CAIRO_PATH_CURVE_TO) {
            trim(p, through, cr, 0);
        } else {
            trim_line(last, p[1], through, cr);
        }
        last = p[MAX(step.count, 1)];
    }
    trim_line(last, first, through, cr);
}

void clipped_path_add(const path *source, const clip_window *through, cairo_t *cr) {
    g_autoptr(path) moved = path_new_moved(source, through->view);
    vec2 first = {0};
    for (const path_step *step = moved->steps; step < moved->steps + moved->count; step++) {
        if (step->verb == PATH_MOVE) {
            first = step->to;
            cairo_move_to(cr, draw_in(through, first).x, draw_in(through, first).y);
        } else if (step->verb == PATH_CUBIC) {
            trim((vec2[]){step[-1].to, step->control[0], step->control[1], step->to}, through, cr,
                 0);
        } else {
            trim_line(step[-1].to, step->to, through, cr);
        }
        if (step + 1 == moved->steps + moved->count || step[1].verb == PATH_MOVE) {
            trim_line(step->to, first, through, cr);
        }
    }
}

/* A stroke is a band along each chord, with a patch at each join and end. All run the same way
 * round, so that they add up. The work is done in the space where the pen is round. */
typedef struct stroker {
    const pen *pen;
    clip_window through;
    cairo_t *cr;
    double radius;
    size_t dashes;
} stroker;

static bool can_see(const stroker *self, vec2 from, vec2 to, double reach) {
    box around = box_grow(box_include((box){from, from}, to), reach);
    return box_overlaps(bounds_moved(around, self->through.view), self->through.visible);
}

static void add_quad(const stroker *self, const vec2 corners[4]) {
    bool forward =
        vec2_cross(vec2_sub(corners[2], corners[0]), vec2_sub(corners[3], corners[1])) > 0;
    vec2 p[4];
    for (int k = 0; k < 4; k++) {
        p[k] = transform_point(self->through.view, corners[forward ? k : 3 - k]);
    }
    cairo_move_to(self->cr, draw_in(&self->through, p[0]).x, draw_in(&self->through, p[0]).y);
    for (int k = 0; k < 4; k++) {
        trim_line(p[k], p[(k + 1) % 4], &self->through, self->cr);
    }
}

static vec2 beside(vec2 direction) {
    return (vec2){-direction.y, direction.x};
}

static void add_disc(const stroker *self, vec2 center) {
    vec2 sliver = vec2_from_turns(0.25 / CIRCLE_ARCS);
    double handle = 4 * sliver.y / (3 * sliver.x);
    for (int k = 0; k < CIRCLE_ARCS; k++) {
        vec2 from = vec2_scale(vec2_from_turns((double)k / CIRCLE_ARCS), self->radius);
        vec2 to = vec2_scale(vec2_from_turns((k + 1.0) / CIRCLE_ARCS), self->radius);
        vec2 p[] = {from, vec2_add(from, vec2_scale(beside(from), handle)),
                    vec2_sub(to, vec2_scale(beside(to), handle)), to};
        for (int j = 0; j < 4; j++) {
            p[j] = transform_point(self->through.view, vec2_add(center, p[j]));
        }
        if (k == 0) {
            cairo_move_to(self->cr, draw_in(&self->through, p[0]).x,
                          draw_in(&self->through, p[0]).y);
        }
        trim(p, &self->through, self->cr, 0);
    }
}

static void add_band(const stroker *self, vec2 from, vec2 to, vec2 direction) {
    vec2 side = vec2_scale(beside(direction), self->radius);
    if (can_see(self, from, to, self->radius)) {
        add_quad(self, (vec2[]){vec2_add(from, side), vec2_add(to, side), vec2_sub(to, side),
                                vec2_sub(from, side)});
    }
}

static void add_cap(const stroker *self, vec2 at, vec2 outward) {
    if (self->pen->cap == CAIRO_LINE_CAP_SQUARE) {
        add_band(self, at, vec2_add(at, vec2_scale(outward, self->radius)), outward);
    } else if (self->pen->cap == CAIRO_LINE_CAP_ROUND && can_see(self, at, at, self->radius)) {
        add_disc(self, at);
    }
}

static void add_join(const stroker *self, vec2 at, vec2 in, vec2 out) {
    double limit = maths_max(self->pen->miter_limit, 1);
    double evenness = (1 + vec2_dot(in, out)) / 2; /* one over the square of the miter's length */
    if (!can_see(self, at, at, self->radius * limit)) {
        return;
    }
    if (self->pen->join == CAIRO_LINE_JOIN_ROUND && evenness < 0.9999) {
        add_disc(self, at);
        return;
    }
    double outer = vec2_cross(in, out) > 0 ? -self->radius : self->radius;
    vec2 p = vec2_scale(beside(in), outer);
    vec2 q = vec2_scale(beside(out), outer);
    bool mitered = self->pen->join == CAIRO_LINE_JOIN_MITER && evenness * limit * limit >= 1;
    vec2 tip = vec2_scale(vec2_mix(p, q, 0.5), mitered ? 1 / evenness : 1);
    add_quad(self, (vec2[]){at, vec2_add(at, p), vec2_add(at, tip), vec2_add(at, q)});
}

/* Where a stroke is in its dashes. Without any, it is in one that never ends. */
typedef struct dashing {
    guint index;
    double left;
} dashing;

static double dash_length(const pen *with, guint index) {
    return with->dashes ? g_array_index(with->dashes, double, index % with->dashes->len) : INFINITY;
}

static dashing dashing_start(const pen *with) {
    double period = 0;
    for (guint k = 0; with->dashes && k < 2 * with->dashes->len; k++) {
        period += dash_length(with, k);
    }
    double offset = period > 0 ? with->dash_offset - period * floor(with->dash_offset / period) : 0;
    dashing at = {0, dash_length(with, 0) - offset};
    while (at.left < 0) {
        at.left += dash_length(with, ++at.index);
    }
    return at;
}

static void add_chord(stroker *self, dashing *dash, vec2 from, vec2 to, vec2 direction) {
    double left = vec2_distance(from, to);
    for (; dash->left < left && self->dashes < MOST_DASHES; self->dashes++) {
        vec2 end = vec2_add(from, vec2_scale(direction, dash->left));
        bool inked = dash->index % 2 == 0;
        if (inked) {
            add_band(self, from, end, direction);
        }
        add_cap(self, end, vec2_scale(direction, inked ? 1 : -1));
        left -= dash->left;
        from = end;
        dash->left = dash_length(self->pen, ++dash->index);
    }
    if (dash->index % 2 == 0) {
        add_band(self, from, to, direction);
    }
    dash->left = maths_max(dash->left - left, 0);
}

static vec2 direction_of(const vec2 *points, guint count, guint index) {
    vec2 step = index + 1 < count ? vec2_sub(points[index + 1], points[index]) : (vec2){1, 0};
    return vec2_scale(step, 1 / vec2_length(step));
}

/* Strokes the points, of which no two in a row are the same, and empties their list. */
static void add_line(stroker *self, GArray *line, bool closed) {
    const vec2 *points = (void *)line->data;
    guint count = line->len;
    dashing dash = dashing_start(self->pen);
    bool starts_inked = count > 0 && dash.index % 2 == 0;
    vec2 first = direction_of(points, count, 0);
    vec2 last = first;
    for (guint k = 0; k + 1 < count; k++) {
        vec2 direction = direction_of(points, count, k);
        if (k > 0 && dash.index % 2 == 0) {
            add_join(self, points[k], last, direction);
        }
        add_chord(self, &dash, points[k], points[k + 1], direction);
        last = direction;
    }
    bool ends_inked = count > 0 && dash.index % 2 == 0;
    bool joined = closed && count > 1 && starts_inked && ends_inked;
    if (joined) {
        add_join(self, points[0], last, first);
    }
    if (!joined && starts_inked) {
        add_cap(self, points[0], vec2_scale(first, -1));
    }
    if (!joined && ends_inked) {
        add_cap(self, points[count - 1], last);
    }
    g_array_set_size(line, 0);
}

static void extend(GArray *line, vec2 to) {
    if (line->len == 0 || vec2_distance(g_array_index(line, vec2, line->len - 1), to) > 1e-9) {
        g_array_append_val(line, to);
    }
}

static void extend_along(GArray *line, const vec2 p[3]) {
    vec2 from = line->len ? g_array_index(line, vec2, line->len - 1) : p[0];
    double bend = maths_max(vec2_distance(vec2_mix(from, p[1], 0.5), p[0]),
                            vec2_distance(vec2_mix(p[0], p[2], 0.5), p[1]));
    int chords = (int)maths_clamp(ceil(sqrt(1.5 * bend / FLATNESS)), 1, MOST_CHORDS);
    path_step step = {PATH_CUBIC, {p[0], p[1]}, p[2]};
    for (int k = 1; k <= chords; k++) {
        extend(line, path_step_point(&step, from, (double)k / chords));
    }
}

void clipped_stroke_add(const GArray *curve, const pen *with, const clip_window *through,
                        cairo_t *cr) {
    clip_window slanted = {transform_then(with->slant, through->view), through->visible};
    stroker self = {with, slanted, cr, with->width / 2, 0};
    transform unslant = transform_invert(with->slant);
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(vec2));
    curve_step step;
    for (guint at = 0; curve_next(curve, &at, &step);) {
        for (int k = 0; k < step.count; k++) {
            step.points[k] = transform_point(unslant, step.points[k]);
        }
        if (step.type == CAIRO_PATH_MOVE_TO) {
            add_line(&self, line, false);
        }
        if (step.type == CAIRO_PATH_CURVE_TO) {
            extend_along(line, step.points);
        } else if (step.type != CAIRO_PATH_CLOSE_PATH) {
            extend(line, step.points[0]);
        } else if (line->len > 0) {
            extend(line, g_array_index(line, vec2, 0));
            add_line(&self, line, true);
        }
    }
    add_line(&self, line, false);
}
