#include "color/gradient.h"

#include <glib.h>
#include <stdlib.h>

/* Bands may climb this many tiles for one across. */
enum { STEEPEST_BANDS = 2 };

static vec2 to_tile(const tiling *tiles, vec2 place) {
    return (vec2){place.x * tiles->size.x, place.y * tiles->size.y};
}

static double find_distance(const tiling *tiles, vec2 point, vec2 center) {
    if (!tiling_repeats(tiles)) {
        return vec2_distance(point, center);
    }
    box around = {vec2_sub(center, tiles->size), vec2_add(center, tiles->size)};
    translation_iterator walk = tiling_translations(tiles, point, around);
    double least = INFINITY;
    for (vec2 shift; translation_iterator_next(&walk, &shift);) {
        least = maths_min(least, vec2_distance_squared(vec2_add(point, shift), center));
    }
    return sqrt(least);
}

static double find_copy_level(const gradient *self, vec2 point) {
    if (self->slope.x == 0 && self->slope.y == 0) {
        return find_distance(self->tiles, point, self->center);
    }
    double along = vec2_dot(point, self->slope);
    return tiling_repeats(self->tiles) ? fabs(along - floor(along + 0.5)) : along;
}

/* The least over all copies is the same for each of them, and as smooth as one copy's. */
static double find_level(const gradient *self, vec2 place) {
    vec2 point = to_tile(self->tiles, place);
    double least = INFINITY;
    for (size_t i = 0; i < self->tiles->operation_count; i++) {
        vec2 copy = transform_point(self->tiles->operations[i], point);
        least = maths_min(least, find_copy_level(self, copy));
    }
    return least;
}

static int compare_levels(const void *one, const void *other) {
    double difference = *(const double *)one - *(const double *)other;
    return (difference > 0) - (difference < 0);
}

/* Samples step by irrational shares, since a grid would line up with the mirrors. */
static gradient *gradient_new(const tiling *tiles, vec2 center, vec2 slope) {
    gradient *self = g_new(gradient, 1);
    *self = (gradient){.tiles = tiles, .center = center, .slope = slope};
    for (int i = 0; i < GRADIENT_SAMPLES; i++) {
        vec2 step = {i * 0.7548776662466927, i * 0.5698402909980532};
        self->levels[i] = find_level(self, (vec2){step.x - floor(step.x), step.y - floor(step.y)});
    }
    qsort(self->levels, GRADIENT_SAMPLES, sizeof *self->levels, compare_levels);
    return self;
}

gradient *gradient_new_radial(const tiling *tiles, vec2 center) {
    return gradient_new(tiles, to_tile(tiles, center), (vec2){0, 0});
}

/* Of the waves that fit the lattice, the one nearest in direction, and of equals the longest. */
static vec2 fit_wave(const tiling *tiles, vec2 direction) {
    vec2 across = tiles->lattice[0];
    vec2 down = tiles->lattice[1];
    vec2 best = direction;
    double best_score = -INFINITY;
    for (int h = -STEEPEST_BANDS; h <= STEEPEST_BANDS; h++) {
        for (int k = -STEEPEST_BANDS; k <= STEEPEST_BANDS; k++) {
            vec2 wave = vec2_scale((vec2){h * down.y - k * across.y, k * across.x - h * down.x},
                                   1 / vec2_cross(across, down));
            double score = h || k ? vec2_dot(wave, direction) / vec2_length(wave) : -1;
            score -= 0.001 * (abs(h) + abs(k));
            best = score > best_score ? wave : best;
            best_score = maths_max(score, best_score);
        }
    }
    return best;
}

gradient *gradient_new_linear(const tiling *tiles, double degrees) {
    vec2 direction = vec2_from_turns(degrees / 360);
    return gradient_new(tiles, (vec2){0, 0},
                        tiling_repeats(tiles) ? fit_wave(tiles, direction) : direction);
}

double gradient_at(const gradient *self, vec2 place) {
    double level = find_level(self, place);
    size_t low = 0;
    for (size_t high = GRADIENT_SAMPLES; low < high;) {
        size_t middle = (low + high) / 2;
        if (self->levels[middle] < level) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (double)low / GRADIENT_SAMPLES;
}

vec2 place_fold(const tiling *tiles, vec2 place) {
    /* Off every mirror and rotation point, so that one copy is the nearest. */
    vec2 anchor = to_tile(tiles, (vec2){0.47, 0.41});
    vec2 best = to_tile(tiles, place);
    for (size_t i = 1; i < tiles->operation_count; i++) {
        vec2 copy = transform_point(tiles->operations[i], to_tile(tiles, place));
        copy = vec2_add(copy, tiling_wrap(tiles, copy));
        bool is_nearer = vec2_distance_squared(copy, anchor) < vec2_distance_squared(best, anchor);
        best = is_nearer ? copy : best;
    }
    return (vec2){best.x / tiles->size.x, best.y / tiles->size.y};
}
