/* Curves whose polar radius is a Fourier series. */
#include "shapes/builtin.h"

enum { RADIUS_SAMPLES = 1440 };

/* As a share of the mean radius. */
#define LEAST_RADIUS 0.001

/* The radius, and its slope by the angle in radians. */
static vec2 evaluate(const fourier_series *series, double turns) {
    vec2 step = vec2_from_turns(turns);
    vec2 wave = {1, 0};
    vec2 sum = {0, 0};
    for (int k = 0; k <= FOURIER_MAX_TERMS; k++) {
        vec2 weights = {series->cosines[k], series->sines[k]};
        sum = vec2_add(sum, (vec2){vec2_dot(wave, weights), k * vec2_cross(wave, weights)});
        wave = vec2_rotate(wave, step);
    }
    return sum;
}

/* A multiple of the highest harmonic, and so of the order of any rotation that the curve has. */
static int segment_count(const fourier_series *series) {
    int highest = 1;
    for (int k = 1; k <= FOURIER_MAX_TERMS; k++) {
        highest = series->cosines[k] != 0 || series->sines[k] != 0 ? k : highest;
    }
    return highest * MAX(4, 2 * (16 / highest));
}

path *fourier_path(const fourier_series *series) {
    path *curve = path_new();
    int count = segment_count(series);
    vec2 leaving = {0, 0};
    for (int k = 0; k <= count; k++) {
        double turns = (double)(k % count) / count;
        vec2 radius = evaluate(series, turns);
        vec2 point = sketch_polar(radius.x, turns);
        vec2 handle =
            vec2_rotate(sketch_polar(MATHS_TAU / count / 3, turns), (vec2){radius.y, radius.x});
        if (k == 0) {
            path_move_to(curve, point);
        } else {
            path_cubic_to(curve, leaving, vec2_sub(point, handle), point);
        }
        leaving = vec2_add(point, handle);
    }
    return curve;
}

static bool read_weights(const sketch *on, const char *name, double *weights, size_t most) {
    const json_t *list = json_object_get(on->given, name);
    if (json_array_size(list) > most) {
        g_autofree char *pointer = field_pointer(on->pointer, name);
        return error_invalid(on->error, pointer, "`%s` has %zu terms; the limit is %zu.", name,
                             json_array_size(list), most);
    }
    for (size_t k = 0; k < json_array_size(list); k++) {
        weights[k] = json_number_value(json_array_get(list, k));
    }
    return true;
}

static bool check_radius(const sketch *on, const fourier_series *series) {
    for (int k = 0; k < RADIUS_SAMPLES; k++) {
        double radius = evaluate(series, (double)k / RADIUS_SAMPLES).x;
        if (radius <= maths_max(1e-9, LEAST_RADIUS * series->cosines[0])) {
            return error_invalid(on->error, on->pointer,
                                 "The radius must stay above 0, but falls to %.3g at %g degrees. "
                                 "Raise the first number of `cos`, which is the mean radius.",
                                 radius, 360.0 * k / RADIUS_SAMPLES);
        }
    }
    return true;
}

static bool read_series(const sketch *on, fourier_series *series) {
    static const fourier_series TREFOIL = {.cosines = {1, 0, 0, 0.2}};
    bool is_given = json_object_get(on->given, "cos") || json_object_get(on->given, "sin");
    *series = is_given ? (fourier_series){.cosines = {1}} : TREFOIL;
    return read_weights(on, "cos", series->cosines, FOURIER_MAX_TERMS + 1) &&
           read_weights(on, "sin", series->sines + 1, FOURIER_MAX_TERMS);
}

bool check_fourier(const sketch *on) {
    fourier_series series;
    return read_series(on, &series) && check_radius(on, &series);
}

void draw_fourier(sketch *on) {
    fourier_series series;
    if (read_series(on, &series)) {
        path *curve = fourier_path(&series);
        path_transform(curve, transform_place((vec2){0, 0}, (vec2){1, 0}, 1 / series.cosines[0]));
        sketch_solid(on, curve);
    }
}
