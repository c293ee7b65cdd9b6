/* The `path` and `polygon` shapes, whose geometry comes from the spec and so cannot be trusted.
 *
 * Such a shape is scaled to a longer side of 1, and then refused if it is too intricate to outline
 * in good time, if it encloses no area, or if it crosses itself so that SVG's two fill rules differ
 * and the spec names neither. A small shape gets these tests while the spec is read, so that the
 * error comes at once. A larger one gets them only when it is built. */
#include "shapes/builtin/custom_path.h"

#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"
#include "geometry/path_parse.h"
#include "shapes/builtin/basic.h"

enum { POLYGON_DEFAULT_SIDES = 6 };

/* The limits on any shape's steps (moves, lines and curves), points once curves are flattened, and
 * self-crossings. */
enum { CUSTOM_MAX_STEPS = 5000, CUSTOM_MAX_POINTS = 10000, CUSTOM_MAX_CROSSINGS = 2000 };

/* The limits on a shape that is tested while the spec is read. */
enum { QUICK_CHECK_MAX_POINTS = 200, QUICK_CHECK_MAX_CROSSINGS = 20 };

/* In the spec's own units. Anything smaller is taken to be a single point. */
#define CUSTOM_MIN_SIDE 1e-9

/* After scaling: how closely the tests flatten curves, and the smallest area that counts. */
#define CUSTOM_FLATNESS 0.001
#define CUSTOM_MIN_AREA 1e-5

const char *const FILL_RULES[] = {"nonzero", "evenodd", NULL};

static json_t *read_point(const json_t *value, const char *pointer, gasket_error *error) {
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

json_t *read_polygon_points(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) points = field_read_list(value, read_point, CUSTOM_MAX_STEPS, pointer, error);
    if (points && json_array_size(points) < 3) {
        error_invalid(error, pointer, "A polygon needs at least 3 `points`.");
        return NULL;
    }
    return g_steal_pointer(&points);
}

static bool refuse_empty(const char *pointer, gasket_error *error) {
    return error_invalid(error, pointer,
                         "This shape encloses no area. It is filled, never stroked, so draw its "
                         "outline; or upload an SVG, whose strokes count.");
}

static path *path_of_points(const json_t *points) {
    path *polygon = path_new();
    for (size_t k = 0; k < json_array_size(points); k++) {
        const json_t *pair = json_array_get(points, k);
        path_line_to(polygon, (vec2){json_number_value(json_array_get(pair, 0)),
                                     json_number_value(json_array_get(pair, 1))});
    }
    return polygon;
}

/* The JSON pointer of the parameter that holds the geometry. The caller frees it. */
static char *geometry_pointer(const json_t *parameters, const char *shape_pointer) {
    return field_pointer(shape_pointer, json_object_get(parameters, "points") ? "points" : "d");
}

/* A new path of the `points` or the `d`, centred and with a longer side of 1. Returns NULL with an
 * error. Here and in the checks below, `pointer` is that of the `points` or the `d`. */
static path *read_unit_path(const json_t *parameters, const char *pointer, gasket_error *error) {
    const json_t *points = json_object_get(parameters, "points");
    g_autoptr(path) source =
        points ? path_of_points(points) : path_parse(field_text(parameters, "d"), pointer, error);
    if (!source) {
        return NULL;
    }
    box bounds = path_bounds(source);
    double side = maths_max(box_size(bounds).x, box_size(bounds).y);
    if (side < CUSTOM_MIN_SIDE) {
        refuse_empty(pointer, error);
        return NULL;
    }
    vec2 origin = vec2_scale(box_center(bounds), -1 / side);
    path_transform(source, transform_similarity(origin, (vec2){1, 0}, 1 / side));
    source->even_odd = g_strcmp0(field_text(parameters, "fill_rule"), "evenodd") == 0;
    return g_steal_pointer(&source);
}

static bool check_complexity(const path *source, const char *pointer, gasket_error *error) {
    static const char *const ADVICE = "Simplify it, or upload it as an SVG.";
    if (source->count > CUSTOM_MAX_STEPS) {
        return error_invalid(error, pointer, "This shape has %zu segments; the limit is %d. %s",
                             source->count, CUSTOM_MAX_STEPS, ADVICE);
    }
    /* A path_fill is the path flattened to straight edges, with one edge for each point. */
    g_autoptr(path_fill) fill = path_fill_new(source, CUSTOM_FLATNESS);
    if (fill->edge_count > CUSTOM_MAX_POINTS) {
        return error_invalid(error, pointer, "These curves need %zu points; the limit is %d. %s",
                             fill->edge_count, CUSTOM_MAX_POINTS, ADVICE);
    }
    if (path_fill_count_crossings(fill, CUSTOM_MAX_CROSSINGS + 1) > CUSTOM_MAX_CROSSINGS) {
        return error_invalid(error, pointer, "This shape crosses itself more than %d times. %s",
                             CUSTOM_MAX_CROSSINGS, ADVICE);
    }
    return true;
}

/* The area that a path would fill by the given rule. */
static double filled_area(const path *source, bool even_odd) {
    path with_rule = *source; /* borrows the steps */
    with_rule.even_odd = even_odd;
    g_autoptr(multipolygon) filled = multipolygon_from_path(&with_rule, CUSTOM_FLATNESS);
    return multipolygon_area(filled);
}

/* Refuses a path that is too intricate, is empty, or has an ambiguous fill. */
static bool check_geometry(const path *source, const json_t *parameters, const char *pointer,
                           gasket_error *error) {
    if (!check_complexity(source, pointer, error)) {
        return false;
    }
    double area = filled_area(source, source->even_odd);
    if (area < CUSTOM_MIN_AREA) {
        return refuse_empty(pointer, error);
    }
    /* With no rule named, `area` is the non-zero rule's, which is never less than even-odd's. */
    if (!field_text(parameters, "fill_rule") &&
        area - filled_area(source, true) > CUSTOM_MIN_AREA) {
        return error_set(error, GASKET_INVALID, "ambiguous_fill", pointer,
                         "This shape crosses or surrounds itself, and can be read two ways. Add "
                         "`fill_rule`: `nonzero` fills what it winds around twice, and `evenodd` "
                         "leaves a hole there.");
    }
    return true;
}

static bool is_quick_to_check(const path *source) {
    if (source->count > QUICK_CHECK_MAX_POINTS) {
        return false;
    }
    g_autoptr(path_fill) fill = path_fill_new(source, CUSTOM_FLATNESS);
    return fill->edge_count <= QUICK_CHECK_MAX_POINTS &&
           path_fill_count_crossings(fill, QUICK_CHECK_MAX_CROSSINGS) < QUICK_CHECK_MAX_CROSSINGS;
}

bool check_path(const json_t *parameters, const char *pointer, gasket_error *error) {
    g_autofree char *data_pointer = geometry_pointer(parameters, pointer);
    g_autoptr(path) source = read_unit_path(parameters, data_pointer, error);
    if (!source) {
        return false;
    }
    if (!is_quick_to_check(source)) {
        return true;
    }
    return check_geometry(source, parameters, data_pointer, error);
}

void build_path(shape_builder *builder) {
    g_autofree char *data_pointer = geometry_pointer(builder->parameters, builder->pointer);
    g_autoptr(path) source = read_unit_path(builder->parameters, data_pointer, builder->error);
    if (!source) {
        return;
    }
    if (check_geometry(source, builder->parameters, data_pointer, builder->error)) {
        builder_fill_path(builder, g_steal_pointer(&source));
    }
}

bool check_polygon(const json_t *parameters, const char *pointer, gasket_error *error) {
    if (!json_object_get(parameters, "points")) {
        return true;
    }
    if (json_object_get(parameters, "sides")) {
        return error_invalid(error, pointer, "Give a polygon `sides` or `points`, not both.");
    }
    return check_path(parameters, pointer, error);
}

void build_polygon(shape_builder *builder) {
    if (json_object_get(builder->parameters, "points")) {
        build_path(builder);
        return;
    }
    size_t sides = (size_t)field_number(builder->parameters, "sides"); /* 0 if absent */
    build_regular_polygon(builder, sides > 0 ? sides : POLYGON_DEFAULT_SIDES);
}
