/* Building and reading curves. In cairo's layout, each step is a header entry followed by one entry
 * for each of its points. */
#include "drawing/curve.h"

/* The most steps that curve_is_box accepts. A rectangle takes a move, four lines, a close and a
 * final move. One more is allowed. */
enum { BOX_MAX_STEPS = 8 };

/* The share of its bounds that a rectangle may miss, through the rounding of its corners. */
#define BOX_AREA_TOLERANCE 1e-4

GArray *curve_new(void) {
    return g_array_new(false, false, sizeof(cairo_path_data_t));
}

GArray *curve_new_box(box area, transform by) {
    GArray *curve = curve_new();
    for (int k = 0; k < 4; k++) {
        curve_step step = curve_step_of_type(k == 0 ? CAIRO_PATH_MOVE_TO : CAIRO_PATH_LINE_TO);
        step.points[0] = transform_point(by, box_corner(area, k));
        curve_append(curve, step);
    }
    curve_append(curve, curve_step_of_type(CAIRO_PATH_CLOSE_PATH));
    return curve;
}

curve_step curve_step_of_type(cairo_path_data_type_t type) {
    switch (type) {
    case CAIRO_PATH_CURVE_TO:
        return (curve_step){.type = type, .point_count = 3};
    case CAIRO_PATH_CLOSE_PATH:
        return (curve_step){.type = type, .point_count = 0};
    default:
        return (curve_step){.type = type, .point_count = 1};
    }
}

static double snap_to_grid(double value) {
    double clamped = maths_clamp(value, -CURVE_MAX_COORDINATE, CURVE_MAX_COORDINATE);
    /* Adding zero turns -0 into +0, which is how it would come back from the stored form. */
    return round(clamped * CURVE_GRID_PER_UNIT) / CURVE_GRID_PER_UNIT + 0.0;
}

void curve_append(GArray *curve, curve_step step) {
    cairo_path_data_t data[4] = {{.header = {.type = step.type, .length = step.point_count + 1}}};
    for (int k = 0; k < step.point_count; k++) {
        data[k + 1].point.x = snap_to_grid(step.points[k].x);
        data[k + 1].point.y = snap_to_grid(step.points[k].y);
    }
    g_array_append_vals(curve, data, (guint)step.point_count + 1);
}

bool curve_next(const GArray *curve, guint *cursor, curve_step *step) {
    if (*cursor >= curve->len) {
        return false;
    }
    const cairo_path_data_t *data = &g_array_index(curve, cairo_path_data_t, *cursor);
    *step = curve_step_of_type(data->header.type);
    for (int k = 0; k < step->point_count; k++) {
        step->points[k] = (vec2){data[k + 1].point.x, data[k + 1].point.y};
    }
    *cursor += (guint)step->point_count + 1;
    return true;
}

box curve_bounds(const GArray *curve) {
    box bounds = BOX_EMPTY;
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        for (int k = 0; k < step.point_count; k++) {
            bounds = box_include(bounds, step.points[k]);
        }
    }
    return bounds;
}

/* A polygon of a few sides is a box if its area, by the shoelace formula, is that of its bounds. */
bool curve_is_box(const GArray *curve) {
    double twice_area = 0;
    vec2 start = {0}; /* of the subpath */
    vec2 previous = {0};
    int step_count = 0;
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        step_count++;
        if (step.type == CAIRO_PATH_CURVE_TO || step_count > BOX_MAX_STEPS) {
            return false;
        }
        if (step.type == CAIRO_PATH_MOVE_TO) {
            start = step.points[0];
        }
        vec2 point = step.type == CAIRO_PATH_CLOSE_PATH ? start : step.points[0];
        twice_area += vec2_cross(vec2_sub(previous, start), vec2_sub(point, start));
        previous = point;
    }
    box bounds = curve_bounds(curve);
    double box_area = box_size(bounds).x * box_size(bounds).y;
    return !box_is_empty(bounds) &&
           fabs(fabs(twice_area) / 2 - box_area) <= BOX_AREA_TOLERANCE * box_area;
}

void curve_set_path(const GArray *curve, cairo_t *cr) {
    cairo_path_t borrowed = {.data = (void *)curve->data, .num_data = (int)curve->len};
    cairo_new_path(cr);
    cairo_append_path(cr, &borrowed);
}
