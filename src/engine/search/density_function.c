#include "engine/search/density_function.h"

#define LEAST_CHANCE 0.01

static void lay_linear(density *self) {
    vec2 size = self->tiles->size;
    vec2 direction = vec2_from_turns(self->spec->angle / 360);
    self->start = (vec2){direction.x < 0 ? size.x : 0, direction.y < 0 ? size.y : 0};
    self->slope =
        vec2_scale(direction, 1 / (fabs(direction.x) * size.x + fabs(direction.y) * size.y));
}

static void lay_radial(density *self) {
    vec2 size = self->tiles->size;
    self->start = (vec2){self->spec->center.x * size.x, self->spec->center.y * size.y};
    vec2 to_corner = {maths_max(self->start.x, size.x - self->start.x),
                      maths_max(self->start.y, size.y - self->start.y)};
    self->slope = (vec2){1 / vec2_length(to_corner), 0};
}

void density_init(density *self, const density_spec *spec, const tiling *tiles,
                  density_image image) {
    *self = (density){.spec = spec, .tiles = tiles, .image = image};
    if (spec->kind == DENSITY_LINEAR) {
        lay_linear(self);
    } else if (spec->kind == DENSITY_RADIAL) {
        lay_radial(self);
    }
}

/* As seen on white paper. */
static double brightness(rgba color) {
    double grey = (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b) / 255;
    return 1 - (1 - grey) * color.a / 255;
}

/* From 0 where the density is `from` to 1 where it is `to`. */
static double progress_at(const density *self, vec2 point) {
    vec2 size = self->tiles->size;
    switch (self->spec->kind) {
    case DENSITY_LINEAR:
        return vec2_dot(vec2_sub(point, self->start), self->slope);
    case DENSITY_RADIAL:
        return vec2_distance(point, self->start) * self->slope.x;
    default:
        return brightness(
            self->image.color_at(self->image.context, (vec2){point.x / size.x, point.y / size.y}));
    }
}

double density_at(const density *self, vec2 point) {
    const density_spec *spec = self->spec;
    double most = maths_max(spec->from, spec->to);
    double progress = progress_at(self, vec2_add(point, tiling_wrap(self->tiles, point)));
    double value = spec->from + (spec->to - spec->from) * maths_clamp(progress, 0, 1);
    return most > 0 ? maths_max(value / most, LEAST_CHANCE) : 1;
}
