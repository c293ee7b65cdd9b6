/* Polygons and paths that a spec gives point by point. They may cross themselves. */
#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"
#include "shapes/builtin.h"

enum { DEFAULT_SIDES = 6, MOST_STEPS = 5000, MOST_POINTS = 10000, MOST_CROSSINGS = 2000 };

/* Reading a spec must be quick, so a shape beyond these is checked only when it is drawn. */
enum { QUICK_POINTS = 200, QUICK_CROSSINGS = 20 };

/* For a path whose longer side is 1. */
#define TOLERANCE 0.001
#define LEAST_AREA 1e-5
#define SMALLEST_SIDE 1e-9

const char *const FILL_RULES[] = {"nonzero", "evenodd", NULL};

static json_t *read_corner(const json_t *value, const char *pointer, gasket_error *error) {
    static const field PAIR = {.name = "points", .kind = FIELD_NUMBERS, .min = -1e9, .max = 1e9};
    if (json_array_size(value) != 2) {
        g_autofree char *quoted = field_quote(value);
        error_invalid(error, pointer,
                      "Each of a polygon's `points` is a pair [x, y], not %s. For a regular "
                      "polygon, give `sides`.",
                      quoted);
        return NULL;
    }
    return field_read(&PAIR, value, pointer, error);
}

json_t *corners_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) corners = field_read_list(value, read_corner, MOST_STEPS, pointer, error);
    if (corners && json_array_size(corners) < 3) {
        error_invalid(error, pointer, "A polygon needs at least 3 `points`.");
        return NULL;
    }
    return g_steal_pointer(&corners);
}

/* Centres the path and makes its longer side 1. Returns false if it is a mere point. */
static bool fit_to_unit(path *drawn) {
    box bounds = path_bounds(drawn);
    double side = maths_max(box_size(bounds).x, box_size(bounds).y);
    if (side < SMALLEST_SIDE) {
        return false;
    }
    vec2 corner = vec2_scale(box_center(bounds), -1 / side);
    path_transform(drawn, transform_place(corner, (vec2){1, 0}, 1 / side));
    return true;
}

static bool check_complexity(const path *drawn, const char *pointer, gasket_error *error) {
    static const char *const ADVICE = "Simplify it, or upload it as an SVG.";
    if (drawn->count > MOST_STEPS) {
        return error_invalid(error, pointer, "This shape has %zu segments; the limit is %d. %s",
                             drawn->count, MOST_STEPS, ADVICE);
    }
    g_autoptr(path_fill) fill = path_fill_new(drawn, TOLERANCE);
    if (fill->edge_count > MOST_POINTS) {
        return error_invalid(error, pointer, "These curves need %zu points; the limit is %d. %s",
                             fill->edge_count, MOST_POINTS, ADVICE);
    }
    if (path_fill_crossings(fill, MOST_CROSSINGS + 1) > MOST_CROSSINGS) {
        return error_invalid(error, pointer, "This shape crosses itself more than %d times. %s",
                             MOST_CROSSINGS, ADVICE);
    }
    return true;
}

static double filled_area(path drawn, bool even_odd) {
    drawn.even_odd = even_odd;
    g_autoptr(multipolygon) filled = multipolygon_from_path(&drawn, TOLERANCE);
    return multipolygon_area(filled);
}

static bool refuse_empty(const char *pointer, gasket_error *error) {
    return error_invalid(error, pointer,
                         "This shape encloses no area. It is filled, never stroked, so draw its "
                         "outline; or upload an SVG, whose strokes count.");
}

static bool check_fill(const path *drawn, bool has_rule, const char *pointer, gasket_error *error) {
    double area = filled_area(*drawn, drawn->even_odd);
    if (area < LEAST_AREA) {
        return refuse_empty(pointer, error);
    }
    if (!has_rule && area - filled_area(*drawn, true) > LEAST_AREA) {
        return error_set(error, GASKET_INVALID, "ambiguous_fill", pointer,
                         "This shape crosses or surrounds itself, and can be read two ways. Add "
                         "`fill_rule`: `nonzero` fills what it winds around twice, and `evenodd` "
                         "leaves a hole there.");
    }
    return true;
}

static path *corners_path(const json_t *corners) {
    path *drawn = path_new();
    for (size_t k = 0; k < json_array_size(corners); k++) {
        const json_t *pair = json_array_get(corners, k);
        path_line_to(drawn, (vec2){json_number_value(json_array_get(pair, 0)),
                                   json_number_value(json_array_get(pair, 1))});
    }
    return drawn;
}

static bool is_quick_to_check(const path *drawn) {
    g_autoptr(path_fill) fill =
        drawn->count <= QUICK_POINTS ? path_fill_new(drawn, TOLERANCE) : NULL;
    return fill && fill->edge_count <= QUICK_POINTS &&
           path_fill_crossings(fill, QUICK_CROSSINGS) < QUICK_CROSSINGS;
}

/* The path of a sketch's `points` or `d`, or NULL with an error. */
static path *read_custom(const sketch *on, bool in_haste) {
    const json_t *corners = json_object_get(on->given, "points");
    const char *rule = field_text(on->given, "fill_rule");
    g_autofree char *pointer = field_pointer(on->pointer, corners ? "points" : "d");
    g_autoptr(path) drawn = corners ? corners_path(corners)
                                    : path_parse(field_text(on->given, "d"), pointer, on->error);
    if (!drawn || !(fit_to_unit(drawn) || refuse_empty(pointer, on->error))) {
        return NULL;
    }
    drawn->even_odd = g_strcmp0(rule, "evenodd") == 0;
    bool is_sound = (in_haste && !is_quick_to_check(drawn)) ||
                    (check_complexity(drawn, pointer, on->error) &&
                     check_fill(drawn, rule != NULL, pointer, on->error));
    return is_sound ? g_steal_pointer(&drawn) : NULL;
}

bool check_path(const sketch *on) {
    g_autoptr(path) drawn = read_custom(on, true);
    return drawn != NULL;
}

void draw_path(sketch *on) {
    path *drawn = read_custom(on, false);
    if (drawn) {
        sketch_solid(on, drawn);
    }
}

bool check_polygon(const sketch *on) {
    if (!json_object_get(on->given, "points")) {
        return true;
    }
    if (json_object_get(on->given, "sides")) {
        return error_invalid(on->error, on->pointer,
                             "Give a polygon `sides` or `points`, not both.");
    }
    return check_path(on);
}

void draw_polygon(sketch *on) {
    size_t sides = (size_t)field_number(on->given, "sides");
    if (json_object_get(on->given, "points")) {
        draw_path(on);
    } else {
        draw_regular_polygon(on, sides ? sides : DEFAULT_SIDES);
    }
}
