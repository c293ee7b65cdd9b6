/* Closed curves whose polar radius is a Fourier series:
 *
 *     r(t) = sum over k of cosines[k] cos kt + sines[k] sin kt
 *
 * with t running clockwise from the top. The curve is evaluated at evenly spaced angles, and those
 * points are joined by cubics that match its tangents there (Hermite interpolation). */
#include "shapes/builtin/fourier.h"

/* The radius is checked at every quarter of a degree, and must exceed this fraction of its mean. */
enum { FOURIER_CHECKED_ANGLES = 1440 };
#define FOURIER_MIN_RELATIVE_RADIUS 0.001

typedef struct fourier_value {
    double radius;
    double slope; /* dr/dt, with t in radians */
} fourier_value;

static fourier_value evaluate(const fourier_series *series, double turns) {
    vec2 step = vec2_from_turns(turns);
    vec2 harmonic = {1, 0}; /* (cos kt, sin kt), rotated by t for each next k */
    fourier_value sum = {0};
    for (int k = 0; k <= FOURIER_MAX_HARMONIC; k++) {
        vec2 weights = {series->cosines[k], series->sines[k]};
        sum.radius += vec2_dot(harmonic, weights);
        sum.slope += k * vec2_cross(harmonic, weights);
        harmonic = vec2_rotate(harmonic, step);
    }
    return sum;
}

/* How many cubics to use: about 32, but at least 4 for each period of the highest harmonic. The
 * count is an even multiple of that harmonic, and so of the order of any rotation that the curve
 * has. The cubics therefore keep the curve's symmetry. */
static int count_cubics(const fourier_series *series) {
    int highest = 1;
    for (int k = 1; k <= FOURIER_MAX_HARMONIC; k++) {
        if (series->cosines[k] != 0 || series->sines[k] != 0) {
            highest = k;
        }
    }
    return highest * MAX(4, 2 * (16 / highest));
}

path *fourier_path(const fourier_series *series) {
    path *curve = path_new();
    int count = count_cubics(series);
    vec2 first_control = {0, 0}; /* of the cubic that leaves the previous point */
    for (int k = 0; k <= count; k++) {
        double turns = (double)(k % count) / count;
        fourier_value value = evaluate(series, turns);
        vec2 point = polar_point(value.radius, turns);
        /* The curve's velocity is the slope outward plus the radius clockwise. A control point lies
         * a third of one step of t along it. vec2_rotate is the complex product, and polar_point
         * takes a radius and an angle clockwise from the top. */
        vec2 outward = polar_point(MATHS_TAU / count / 3, turns);
        vec2 handle = vec2_rotate(outward, (vec2){value.slope, value.radius});
        if (k == 0) {
            path_move_to(curve, point);
        } else {
            path_cubic_to(curve, first_control, vec2_sub(point, handle), point);
        }
        first_control = vec2_add(point, handle);
    }
    return curve;
}

/* Copies a canonical list of numbers, which may be NULL. */
static void copy_weights(const json_t *list, double *weights, size_t capacity) {
    g_assert(json_array_size(list) <= capacity);
    for (size_t k = 0; k < json_array_size(list); k++) {
        weights[k] = json_number_value(json_array_get(list, k));
    }
}

/* The parameter `cos` starts at harmonic 0, and `sin` at harmonic 1. Without `cos` the mean radius
 * is 1, and with neither the curve has three lobes. */
static fourier_series read_series(const json_t *parameters) {
    const json_t *cosines = json_object_get(parameters, "cos");
    const json_t *sines = json_object_get(parameters, "sin");
    if (!cosines && !sines) {
        return (fourier_series){.cosines = {1, 0, 0, 0.2}};
    }
    fourier_series series = {.cosines = {1}};
    copy_weights(cosines, series.cosines, FOURIER_MAX_HARMONIC + 1);
    copy_weights(sines, series.sines + 1, FOURIER_MAX_HARMONIC);
    return series;
}

static bool check_term_count(const json_t *parameters, const char *name, size_t max_count,
                             const char *pointer, gasket_error *error) {
    size_t count = json_array_size(json_object_get(parameters, name));
    if (count > max_count) {
        g_autofree char *list_pointer = field_pointer(pointer, name);
        return error_invalid(error, list_pointer, "`%s` has %zu terms; the limit is %zu.", name,
                             count, max_count);
    }
    return true;
}

bool check_fourier(const json_t *parameters, const char *pointer, gasket_error *error) {
    if (!check_term_count(parameters, "cos", FOURIER_MAX_HARMONIC + 1, pointer, error)) {
        return false;
    }
    if (!check_term_count(parameters, "sin", FOURIER_MAX_HARMONIC, pointer, error)) {
        return false;
    }
    fourier_series series = read_series(parameters);
    /* The lower bound keeps this positive when the mean radius is not. */
    double min_radius = maths_max(1e-9, FOURIER_MIN_RELATIVE_RADIUS * series.cosines[0]);
    for (int k = 0; k < FOURIER_CHECKED_ANGLES; k++) {
        double radius = evaluate(&series, (double)k / FOURIER_CHECKED_ANGLES).radius;
        if (radius <= min_radius) {
            return error_invalid(error, pointer,
                                 "The radius must stay above 0, but falls to %.3g at %g degrees. "
                                 "Raise the first number of `cos`, which is the mean radius.",
                                 radius, 360.0 * k / FOURIER_CHECKED_ANGLES);
        }
    }
    return true;
}

void build_fourier(shape_builder *builder) {
    fourier_series series = read_series(builder->parameters);
    path *curve = fourier_path(&series);
    /* Outlines are rounded to a fixed grid, which would spoil a tiny curve. So it is scaled to a
     * mean radius of 1 first. */
    path_transform(curve, transform_similarity((vec2){0, 0}, (vec2){1, 0}, 1 / series.cosines[0]));
    builder_fill_path(builder, curve);
}
