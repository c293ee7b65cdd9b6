/* A gradient over the tile that has the pattern's symmetry. Its value is found in three steps.
 *
 * 1. A point has a *level*: its distance from the centre (rings), or its distance along a direction
 *    (bands). In a repeating pattern the level is made periodic: rings measure to the nearest
 *    lattice translate of the centre, and bands become a triangle wave that fits the lattice.
 * 2. The level is made symmetric, by taking its minimum over the point's symmetric copies. That is
 *    the same for every copy, and is still continuous.
 * 3. The level becomes a value from 0 to 1 by histogram equalisation: the value is the share of the
 *    tile that has a lower level. So each colour of the palette gets about the same area, whatever
 *    the group. */
#include "color/position_gradient.h"

#include "color/tile_position.h"

#include <glib.h>
#include <stdlib.h>

enum {
    QUANTILE_COUNT = 1024,
    MAX_BANDS_PER_TRANSLATION = 2, /* periods of the wave along one lattice vector */
};

/* The steps of the R2 low-discrepancy sequence: 1 / p and 1 / p^2, where p^3 = p + 1. */
static const vec2 R2_STEP = {0.7548776662466927, 0.5698402909980532};

/* Taken off a wave's score for each period, to prefer the widest bands among those of one
 * direction. */
#define BAND_COUNT_PENALTY 0.001

struct position_gradient {
    const tiling *tiles;
    vec2 center; /* of rings, in the tiling's coordinates */
    /* Zero for rings. For bands it points the way in which the level rises, and in a repeating
     * pattern its length is the number of periods in one unit of length. */
    vec2 wave_vector;
    double quantiles[QUANTILE_COUNT]; /* the levels of evenly spread points, in ascending order */
};

/* The distance to `center` from the nearest lattice translate of `point`. */
static double find_periodic_distance(const tiling *tiles, vec2 point, vec2 center) {
    if (!tiling_repeats(tiles)) {
        return vec2_distance(point, center);
    }
    /* The nearest is within a tile's size of the centre, so try each translate in that box. */
    box neighborhood = {vec2_sub(center, tiles->size), vec2_add(center, tiles->size)};
    translation_iterator translations = tiling_translations(tiles, point, neighborhood);
    double min_squared = INFINITY;
    for (vec2 shift; translation_iterator_next(&translations, &shift);) {
        min_squared = maths_min(min_squared, vec2_distance_squared(vec2_add(point, shift), center));
    }
    return sqrt(min_squared);
}

static double find_level(const position_gradient *self, vec2 point) {
    bool is_radial = self->wave_vector.x == 0 && self->wave_vector.y == 0;
    if (is_radial) {
        return find_periodic_distance(self->tiles, point, self->center);
    }
    double phase = vec2_dot(point, self->wave_vector);
    if (!tiling_repeats(self->tiles)) {
        return phase;
    }
    return fabs(phase - floor(phase + 0.5)); /* the distance to the nearest integer */
}

static double find_symmetric_level(const position_gradient *self, vec2 position) {
    vec2 point = tile_position_to_point(self->tiles, position);
    double min_level = INFINITY;
    for (size_t i = 0; i < self->tiles->operation_count; i++) {
        vec2 copy = transform_point(self->tiles->operations[i], point);
        min_level = maths_min(min_level, find_level(self, copy));
    }
    return min_level;
}

static int compare_levels(const void *first, const void *second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    if (a < b) {
        return -1;
    }
    return a > b ? 1 : 0;
}

static position_gradient *new_gradient(const tiling *tiles, vec2 center, vec2 wave_vector) {
    position_gradient *self = g_new(position_gradient, 1);
    *self = (position_gradient){.tiles = tiles, .center = center, .wave_vector = wave_vector};
    /* The points come from the R2 sequence, because a grid would line up with the mirrors. */
    for (int i = 0; i < QUANTILE_COUNT; i++) {
        vec2 unwrapped = {i * R2_STEP.x, i * R2_STEP.y};
        vec2 position = {unwrapped.x - floor(unwrapped.x), unwrapped.y - floor(unwrapped.y)};
        self->quantiles[i] = find_symmetric_level(self, position);
    }
    qsort(self->quantiles, QUANTILE_COUNT, sizeof *self->quantiles, compare_levels);
    return self;
}

position_gradient *position_gradient_new_radial(const tiling *tiles, vec2 center) {
    return new_gradient(tiles, tile_position_to_point(tiles, center), (vec2){0, 0});
}

/* A wave joins up between tiles only if it has a whole number of periods along each lattice vector:
 * h along `a` and k along `b`. Such wave vectors form the reciprocal lattice. Returns the one whose
 * direction is nearest to the unit vector `direction`. */
static vec2 choose_wave_vector(const tiling *tiles, vec2 direction) {
    vec2 a = tiles->lattice[0];
    vec2 b = tiles->lattice[1];
    vec2 best = direction;
    double best_score = -INFINITY;
    for (int h = -MAX_BANDS_PER_TRANSLATION; h <= MAX_BANDS_PER_TRANSLATION; h++) {
        for (int k = -MAX_BANDS_PER_TRANSLATION; k <= MAX_BANDS_PER_TRANSLATION; k++) {
            if (h == 0 && k == 0) {
                continue;
            }
            /* Solves wave . a = h and wave . b = k. */
            vec2 wave =
                vec2_scale((vec2){h * b.y - k * a.y, k * a.x - h * b.x}, 1 / vec2_cross(a, b));
            double cosine = vec2_dot(wave, direction) / vec2_length(wave);
            double score = cosine - BAND_COUNT_PENALTY * (abs(h) + abs(k));
            if (score > best_score) {
                best = wave;
                best_score = score;
            }
        }
    }
    return best;
}

position_gradient *position_gradient_new_linear(const tiling *tiles, double degrees) {
    vec2 direction = vec2_from_turns(degrees / 360);
    vec2 wave_vector = tiling_repeats(tiles) ? choose_wave_vector(tiles, direction) : direction;
    return new_gradient(tiles, (vec2){0, 0}, wave_vector);
}

double position_gradient_at(const position_gradient *self, vec2 position) {
    double level = find_symmetric_level(self, position);
    /* A binary search, for the number of quantiles below `level`. */
    size_t low = 0;
    size_t high = QUANTILE_COUNT;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (self->quantiles[middle] < level) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (double)low / QUANTILE_COUNT;
}
