/* Linear, radial and image densities. Each kind maps a position in the tile to a number t from 0 to
 * 1, and the chance of keeping a trial there is
 *
 *     (from + (to - from) t) / max(from, to)
 */
#include "engine/search/density_function.h"

/* So a motif that fits only where the density is 0 takes at most a hundred times the trials. */
#define MIN_DENSITY_CHANCE 0.01

/* t is 0 at the corner of the tile that the direction points away from, and 1 at the opposite. */
static void init_linear(density_function *self) {
    vec2 size = self->tiling->size;
    vec2 direction = vec2_from_turns(self->spec->angle / 360);
    double length = fabs(direction.x) * size.x + fabs(direction.y) * size.y;
    self->start = (vec2){direction.x < 0 ? size.x : 0, direction.y < 0 ? size.y : 0};
    self->gradient = vec2_scale(direction, 1 / length);
}

/* t is 0 at the spec's centre, and 1 at the corner of the tile that is farthest from it. */
static void init_radial(density_function *self) {
    vec2 size = self->tiling->size;
    self->start = (vec2){self->spec->center.x * size.x, self->spec->center.y * size.y};
    vec2 to_corner = {maths_max(self->start.x, size.x - self->start.x),
                      maths_max(self->start.y, size.y - self->start.y)};
    self->inverse_radius = 1 / vec2_length(to_corner);
}

void density_function_init(density_function *self, const density_spec *spec, const tiling *tiles,
                           density_image image) {
    *self = (density_function){.spec = spec, .tiling = tiles, .image = image};
    if (spec->kind == DENSITY_LINEAR) {
        init_linear(self);
    } else if (spec->kind == DENSITY_RADIAL) {
        init_radial(self);
    }
}

/* The luma of a colour laid over white, from 0 to 1, with the weights of Rec. 709. */
static double brightness_on_white(rgba color) {
    double luma = (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b) / 255;
    return 1 - (1 - luma) * color.a / 255;
}

static double t_at(const density_function *self, vec2 position) {
    if (self->spec->kind == DENSITY_LINEAR) {
        return vec2_dot(vec2_sub(position, self->start), self->gradient);
    }
    if (self->spec->kind == DENSITY_RADIAL) {
        return vec2_distance(position, self->start) * self->inverse_radius;
    }
    g_assert(self->spec->kind == DENSITY_IMAGE);
    vec2 size = self->tiling->size;
    vec2 in_image = {position.x / size.x, position.y / size.y};
    return brightness_on_white(self->image.color_at(self->image.context, in_image));
}

double density_function_at(const density_function *self, vec2 position) {
    const density_spec *spec = self->spec;
    /* In a repeating pattern, the position is first moved by whole lattice translations into the
     * tile. */
    vec2 in_tile = vec2_add(position, tiling_wrap(self->tiling, position));
    double value = spec->from + (spec->to - spec->from) * maths_clamp(t_at(self, in_tile), 0, 1);
    double max_value = maths_max(spec->from, spec->to);
    return max_value > 0 ? maths_max(value / max_value, MIN_DENSITY_CHANCE) : 1;
}
