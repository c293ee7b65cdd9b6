/* Building the vector field of a flow. Its direction starts as straight up, and is rotated by a sum
 * of sine waves that each fit the lattice a whole number of times, so that the field repeats with
 * the tile. It is then summed over the group's operations, which gives it the group's symmetry:
 *
 *     symmetric(p) = sum over g of g^-1 field(g p)
 *
 * The result is tabulated on a grid, and read by bilinear interpolation. */
#include "engine/search/flow_grid.h"

#include "base/random.h"

#include <glib.h>
#include <stdlib.h>

/* The grid has this many steps for each period of the shortest wave, within limits that keep it
 * smooth and quick to build. */
enum { STEPS_PER_PERIOD = 32, MIN_FLOW_STEPS = 32, MAX_FLOW_STEPS = 512 };
enum { MAX_FLOW_EVALUATIONS = 1 << 19 }; /* grid squares times the group's operations */

/* A flow with no waves of its own gets these, which give a few large swirls in a tile. Each takes a
 * random phase, and from 0.7 to 1.3 times the amplitude. */
static const flow_wave DEFAULT_WAVES[] = {
    {.x = 1, .y = 0, .amplitude = 45},
    {.x = 0, .y = 1, .amplitude = 45},
    {.x = 1, .y = 1, .amplitude = 25},
    {.x = 1, .y = -1, .amplitude = 25},
};
#define MIN_AMPLITUDE_FACTOR 0.7
#define AMPLITUDE_FACTOR_RANGE 0.6

static void sample_waves(orientation_spec *spec) {
    random_stream random = random_stream_for(spec->seed, RANDOM_FLOW, 0);
    for (size_t k = 0; k < G_N_ELEMENTS(DEFAULT_WAVES); k++) {
        flow_wave wave = DEFAULT_WAVES[k];
        wave.amplitude *= MIN_AMPLITUDE_FACTOR + AMPLITUDE_FACTOR_RANGE * random_uniform(&random);
        wave.phase = 360 * random_uniform(&random);
        spec->waves[spec->wave_count++] = wave;
    }
}

/* The unit vector that the waves alone give. A wave's x and y count its periods along the two
 * lattice translations, or the tile's sides. Its amplitude and phase are in degrees. */
static vec2 wave_direction(const orientation_spec *spec, const tiling *tiles, vec2 position) {
    vec2 across = tiling_repeats(tiles) ? tiles->lattice[0] : (vec2){tiles->size.x, 0};
    vec2 down = tiling_repeats(tiles) ? tiles->lattice[1] : (vec2){0, tiles->size.y};
    /* position = u across + v down */
    double u = vec2_cross(position, down) / vec2_cross(across, down);
    double v = vec2_cross(across, position) / vec2_cross(across, down);
    double degrees = 0;
    for (size_t k = 0; k < spec->wave_count; k++) {
        const flow_wave *wave = &spec->waves[k];
        double sine = vec2_from_turns(wave->x * u + wave->y * v + wave->phase / 360).y;
        degrees += wave->amplitude * sine;
    }
    return vec2_rotate((vec2){0, -1}, vec2_from_turns(degrees / 360));
}

static vec2 symmetric_direction(const orientation_spec *spec, const tiling *tiles, vec2 position) {
    vec2 sum = {0, 0};
    for (size_t k = 0; k < tiles->operation_count; k++) {
        transform g = tiles->operations[k];
        vec2 direction = wave_direction(spec, tiles, transform_point(g, position));
        sum = vec2_add(sum, transform_vector(transform_invert(g), direction));
    }
    return sum;
}

static size_t count_steps(const orientation_spec *spec, const tiling *tiles, box bounds) {
    int max_frequency = 1;
    for (size_t k = 0; k < spec->wave_count; k++) {
        max_frequency = MAX(max_frequency, abs(spec->waves[k].x) + abs(spec->waves[k].y));
    }
    vec2 size = box_size(bounds);
    double tile_share = maths_max(size.x / tiles->size.x, size.y / tiles->size.y);
    double affordable = sqrt((double)MAX_FLOW_EVALUATIONS / (double)tiles->operation_count);
    return (size_t)maths_clamp(STEPS_PER_PERIOD * max_frequency * tile_share, MIN_FLOW_STEPS,
                               maths_min(affordable, MAX_FLOW_STEPS));
}

void flow_grid_init(flow_grid *self, const orientation_spec *spec, const tiling *tiles,
                    box bounds) {
    orientation_spec flow = *spec;
    if (flow.wave_count == 0) {
        sample_waves(&flow);
    }
    size_t steps = count_steps(&flow, tiles, bounds);
    *self = (flow_grid){
        .bounds = bounds, .steps = steps, .vectors = g_new(vec2, (steps + 1) * (steps + 1))};
    vec2 step = vec2_scale(box_size(bounds), 1 / (double)steps);
    for (size_t row = 0; row <= steps; row++) {
        for (size_t column = 0; column <= steps; column++) {
            vec2 position =
                vec2_add(bounds.min, (vec2){(double)column * step.x, (double)row * step.y});
            self->vectors[row * (steps + 1) + column] = symmetric_direction(&flow, tiles, position);
        }
    }
}

void flow_grid_clear(flow_grid *self) {
    g_free(self->vectors);
}

vec2 flow_grid_at(const flow_grid *self, vec2 position) {
    vec2 size = box_size(self->bounds);
    double steps = (double)self->steps;
    /* Clamping to just under 1 leaves a row below and a column to the right. */
    double x = maths_clamp((position.x - self->bounds.min.x) / size.x, 0, 1 - 1e-9) * steps;
    double y = maths_clamp((position.y - self->bounds.min.y) / size.y, 0, 1 - 1e-9) * steps;
    const vec2 *upper = self->vectors + (size_t)y * (self->steps + 1) + (size_t)x;
    const vec2 *lower = upper + self->steps + 1;
    return vec2_lerp(vec2_lerp(upper[0], upper[1], x - floor(x)),
                     vec2_lerp(lower[0], lower[1], x - floor(x)), y - floor(y));
}
