#include "engine/search/flow_grid.h"

#include "base/random.h"

#include <stdlib.h>

enum {
    STEPS_PER_WAVE = 32,
    FEWEST_STEPS = 32,
    MOST_STEPS = 512,
    MOST_SAMPLED_OPERATIONS = 1 << 19
};

/* Broad waves in four directions, which give a few large swirls in a tile. */
static void draw_waves(orientation_spec *spec) {
    static const int DIRECTIONS[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    random_stream random = random_stream_for(spec->seed, RANDOM_FLOW, 0);
    for (size_t k = 0; k < G_N_ELEMENTS(DIRECTIONS); k++) {
        double amplitude = (k < 2 ? 45 : 25) * (0.7 + 0.6 * random_uniform(&random));
        double phase = 360 * random_uniform(&random);
        spec->waves[spec->wave_count++] =
            (flow_wave){DIRECTIONS[k][0], DIRECTIONS[k][1], amplitude, phase};
    }
}

static vec2 direction_of_waves(const orientation_spec *spec, const tiling *tiles, vec2 point) {
    vec2 across = tiling_repeats(tiles) ? tiles->lattice[0] : (vec2){tiles->size.x, 0};
    vec2 down = tiling_repeats(tiles) ? tiles->lattice[1] : (vec2){0, tiles->size.y};
    double u = vec2_cross(point, down) / vec2_cross(across, down);
    double v = vec2_cross(across, point) / vec2_cross(across, down);
    double degrees = 0;
    for (const flow_wave *wave = spec->waves; wave < spec->waves + spec->wave_count; wave++) {
        degrees +=
            wave->amplitude * vec2_from_turns(wave->x * u + wave->y * v + wave->phase / 360).y;
    }
    return vec2_rotate((vec2){0, -1}, vec2_from_turns(degrees / 360));
}

/* Any field, summed over the group, has the group's symmetry. */
static vec2 symmetric_direction(const orientation_spec *spec, const tiling *tiles, vec2 point) {
    vec2 sum = {0, 0};
    for (size_t k = 0; k < tiles->operation_count; k++) {
        transform g = tiles->operations[k];
        vec2 there = direction_of_waves(spec, tiles, transform_point(g, point));
        sum = vec2_add(sum, transform_vector(transform_invert(g), there));
    }
    return sum;
}

static size_t count_steps(const orientation_spec *spec, const tiling *tiles, box bounds) {
    int fastest = 1;
    for (size_t k = 0; k < spec->wave_count; k++) {
        fastest = MAX(fastest, abs(spec->waves[k].x) + abs(spec->waves[k].y));
    }
    double share =
        maths_max(box_size(bounds).x / tiles->size.x, box_size(bounds).y / tiles->size.y);
    double most = sqrt((double)MOST_SAMPLED_OPERATIONS / (double)tiles->operation_count);
    return (size_t)maths_clamp(STEPS_PER_WAVE * fastest * share, FEWEST_STEPS,
                               maths_min(most, MOST_STEPS));
}

void flow_field_init(flow_field *self, const orientation_spec *spec, const tiling *tiles,
                     box bounds) {
    orientation_spec waves = *spec;
    if (waves.wave_count == 0) {
        draw_waves(&waves);
    }
    size_t steps = count_steps(&waves, tiles, bounds);
    *self = (flow_field){bounds, steps, g_new(vec2, (steps + 1) * (steps + 1))};
    vec2 step = vec2_scale(box_size(bounds), 1 / (double)steps);
    for (size_t row = 0; row <= steps; row++) {
        for (size_t column = 0; column <= steps; column++) {
            vec2 point =
                vec2_add(bounds.min, (vec2){(double)column * step.x, (double)row * step.y});
            self->samples[row * (steps + 1) + column] = symmetric_direction(&waves, tiles, point);
        }
    }
}

void flow_field_clear(flow_field *self) {
    g_free(self->samples);
}

vec2 flow_field_at(const flow_field *self, vec2 point) {
    vec2 size = box_size(self->bounds);
    double steps = (double)self->steps;
    double x = maths_clamp((point.x - self->bounds.min.x) / size.x, 0, 1 - 1e-9) * steps;
    double y = maths_clamp((point.y - self->bounds.min.y) / size.y, 0, 1 - 1e-9) * steps;
    const vec2 *upper = self->samples + (size_t)y * (self->steps + 1) + (size_t)x;
    const vec2 *lower = upper + self->steps + 1;
    return vec2_mix(vec2_mix(upper[0], upper[1], x - floor(x)),
                    vec2_mix(lower[0], lower[1], x - floor(x)), y - floor(y));
}
