/* Each change moves one colour of the RGB cube by some shift, and this interpolates the shifts over
 * the rest of the cube. Every two changed colours A and B explain a colour C as the nearest blend
 * of them, and propose the same blend of their shifts:
 *
 *                  C
 *                  | miss
 *     A -----------+----- B          shift = (1 - t) shift(A) + t shift(B)
 *                  t
 *
 * The proposals are averaged, with weights that fall steeply with the miss. That takes too long to
 * do for each pixel, so it is done once for each small cell of the cube that has any. */
#include "drawing/pixel_recolor.h"

enum { CELL_BITS = 6, CELL_WIDTH = 256 >> CELL_BITS, CELL_COUNT = 1 << (3 * CELL_BITS) };

/* A blend also misses by this share of its distance from A and B, so that of two blends that
 * explain a colour, the one of nearer colours wins. */
#define BLEND_DISTANCE_COST 0.14

/* In levels of 255. A colour that every blend misses by much more than this stays as it is. */
#define UNEXPLAINED_MISS 60.0

typedef struct cell_shift {
    int16_t channels[4]; /* added to red, green, blue, and an alpha of 255 */
    bool is_known;
} cell_shift;

struct pixel_recoloring {
    const color_change *changes;
    size_t count;
    cell_shift cells[CELL_COUNT];
};

typedef struct shift_sum {
    double channels[4];
    double weight;
} shift_sum;

static size_t cell_index(rgba color) {
    size_t red = color.r / CELL_WIDTH;
    size_t green = color.g / CELL_WIDTH;
    size_t blue = color.b / CELL_WIDTH;
    return (red << CELL_BITS | green) << CELL_BITS | blue;
}

static cell_shift shift_of_change(color_change change) {
    return (cell_shift){
        .channels = {(int16_t)(change.to.r - change.from.r), (int16_t)(change.to.g - change.from.g),
                     (int16_t)(change.to.b - change.from.b), (int16_t)(change.to.a - 0xff)},
        .is_known = true,
    };
}

pixel_recoloring *pixel_recoloring_new(const color_change *changes, size_t count) {
    pixel_recoloring *self = g_new0(pixel_recoloring, 1);
    self->changes = changes;
    self->count = count;
    /* A flat area must get exactly its new colour. */
    for (size_t k = 0; k < count; k++) {
        cell_shift *cell = &self->cells[cell_index(changes[k].from)];
        if (!cell->is_known) {
            *cell = shift_of_change(changes[k]);
        }
    }
    return self;
}

static double weight_of_miss(double miss_squared) {
    double softened = miss_squared + CELL_WIDTH * CELL_WIDTH;
    return 1 / (softened * softened * softened);
}

static void add_proposal(shift_sum *sum, rgba color, color_change a, color_change b) {
    double length_squared = color_dot(a.from, b.from, b.from);
    double along = color_dot(a.from, b.from, color);
    double t = length_squared > 0 ? maths_clamp(along / length_squared, 0, 1) : 0;
    double miss_squared = color_dot(a.from, color, color) - 2 * t * along + t * t * length_squared;
    miss_squared += BLEND_DISTANCE_COST * BLEND_DISTANCE_COST * t * (1 - t) * length_squared;

    double weight = weight_of_miss(miss_squared);
    cell_shift first = shift_of_change(a);
    cell_shift second = shift_of_change(b);
    for (size_t k = 0; k < G_N_ELEMENTS(sum->channels); k++) {
        sum->channels[k] += weight * ((1 - t) * first.channels[k] + t * second.channels[k]);
    }
    sum->weight += weight;
}

static uint8_t middle_of_cell(uint8_t channel) {
    return (uint8_t)(channel / CELL_WIDTH * CELL_WIDTH + CELL_WIDTH / 2);
}

static cell_shift interpolate_shift(const pixel_recoloring *self, rgba color) {
    rgba middle = {middle_of_cell(color.r), middle_of_cell(color.g), middle_of_cell(color.b), 0xff};
    shift_sum sum = {.weight = weight_of_miss(UNEXPLAINED_MISS * UNEXPLAINED_MISS)};
    for (size_t a = 0; a < self->count; a++) {
        for (size_t b = a; b < self->count; b++) {
            add_proposal(&sum, middle, self->changes[a], self->changes[b]);
        }
    }
    cell_shift shift = {.is_known = true};
    for (size_t k = 0; k < G_N_ELEMENTS(shift.channels); k++) {
        shift.channels[k] = (int16_t)round(sum.channels[k] / sum.weight);
    }
    return shift;
}

static uint8_t shift_channel(uint8_t channel, int shift) {
    return (uint8_t)CLAMP(channel + shift, 0, 0xff);
}

static uint32_t recolor_pixel(pixel_recoloring *self, uint32_t pixel) {
    rgba color = pixel_to_color(pixel);
    cell_shift *cell = &self->cells[cell_index(color)];
    if (!cell->is_known) {
        *cell = interpolate_shift(self, color);
    }
    return pixel_from_color((rgba){
        .r = shift_channel(color.r, cell->channels[0]),
        .g = shift_channel(color.g, cell->channels[1]),
        .b = shift_channel(color.b, cell->channels[2]),
        .a = (uint8_t)(color.a * shift_channel(0xff, cell->channels[3]) / 0xff),
    });
}

pixels *pixel_recoloring_apply(pixel_recoloring *self, const pixels *source) {
    g_autofree pixels *result = pixels_new(source->width, source->height);
    bool has_changed = false;
    for (size_t i = 0; i < pixels_count(source); i++) {
        if (source->data[i] != 0) {
            result->data[i] = recolor_pixel(self, source->data[i]);
            has_changed = has_changed || result->data[i] != source->data[i];
        }
    }
    return has_changed ? g_steal_pointer(&result) : NULL;
}
