#include "drawing/curve.h"

static vec2 corner_of(box b, int k) {
    return (vec2){k == 1 || k == 2 ? b.max.x : b.min.x, k >= 2 ? b.max.y : b.min.y};
}

GArray *curve_new(void) {
    return g_array_new(false, false, sizeof(cairo_path_data_t));
}

GArray *curve_new_box(box area, transform placing) {
    GArray *curve = curve_new();
    for (int k = 0; k < 4; k++) {
        vec2 corner = transform_point(placing, corner_of(area, k));
        curve_append(curve, (curve_step){k ? CAIRO_PATH_LINE_TO : CAIRO_PATH_MOVE_TO, 1, {corner}});
    }
    curve_append(curve, curve_step_of(CAIRO_PATH_CLOSE_PATH));
    return curve;
}

curve_step curve_step_of(cairo_path_data_type_t type) {
    int count = type == CAIRO_PATH_CURVE_TO ? 3 : type != CAIRO_PATH_CLOSE_PATH;
    return (curve_step){.type = type, .count = count};
}

static double snap(double value) {
    double within = maths_clamp(value, -CURVE_MOST_COORDINATE, CURVE_MOST_COORDINATE);
    return round(within * CURVE_STEPS) / CURVE_STEPS + 0.0; /* which has no negative zero */
}

void curve_append(GArray *curve, curve_step step) {
    cairo_path_data_t data[4] = {{.header = {step.type, step.count + 1}}};
    for (int k = 0; k < step.count; k++) {
        data[k + 1] =
            (cairo_path_data_t){.point = {snap(step.points[k].x), snap(step.points[k].y)}};
    }
    g_array_append_vals(curve, data, (guint)step.count + 1);
}

bool curve_next(const GArray *curve, guint *at, curve_step *step) {
    if (*at >= curve->len) {
        return false;
    }
    const cairo_path_data_t *data = &g_array_index(curve, cairo_path_data_t, *at);
    *step = curve_step_of(data->header.type);
    for (int k = 0; k < step->count; k++) {
        step->points[k] = (vec2){data[k + 1].point.x, data[k + 1].point.y};
    }
    *at += (guint)step->count + 1;
    return true;
}

box curve_bounds(const GArray *curve) {
    box bounds = BOX_EMPTY;
    curve_step step;
    for (guint at = 0; curve_next(curve, &at, &step);) {
        for (int k = 0; k < step.count; k++) {
            bounds = box_include(bounds, step.points[k]);
        }
    }
    return bounds;
}

bool curve_is_box(const GArray *curve) {
    box bounds = curve_bounds(curve);
    double twice_area = 0;
    vec2 last = {0};
    vec2 first = {0};
    curve_step step;
    for (guint at = 0, index = 0; curve_next(curve, &at, &step); index++) {
        if (step.type == CAIRO_PATH_CURVE_TO || index > 7) {
            return false;
        }
        vec2 point = step.count ? step.points[0] : first;
        first = step.type == CAIRO_PATH_MOVE_TO ? point : first;
        twice_area += vec2_cross(vec2_sub(last, first), vec2_sub(point, first));
        last = point;
    }
    double whole = box_size(bounds).x * box_size(bounds).y;
    return !bounds_are_empty(bounds) && fabs(fabs(twice_area) / 2 - whole) <= 1e-4 * whole;
}

void curve_trace(const GArray *curve, cairo_t *cr) {
    cairo_new_path(cr);
    cairo_append_path(cr,
                      &(cairo_path_t){.data = (void *)curve->data, .num_data = (int)curve->len});
}

box bounds_moved(box b, transform by) {
    box moved = BOX_EMPTY;
    for (int k = 0; k < 4; k++) {
        moved = box_include(moved, transform_point(by, corner_of(b, k)));
    }
    return moved;
}

transform bounds_view(box area, double side) {
    double scale = side / bounds_extent(area);
    return (transform){scale, 0, 0, scale, -area.min.x * scale, -area.min.y * scale};
}
