/* Builds the mipmap of sprites for a layer set (the layers of a shape's art that are painted
 * together). Levels are half an octave apart, a factor of sqrt(2) in width, so cairo paints the two
 * largest, and each of the others is the level two above it at half the size. Then every level is
 * blurred, so that one lookup gives the mean over about a pixel of the picture.
 *
 * One sprite serves motifs of every colour. Each texel holds the pixel that the art gives in black,
 * and the shares of the motif's main colour and accent that are to be added to that. */
#include "render/raster/sprite.h"

#include "render/raster/canvas.h"

/* For the largest copy that a level serves. The blur below is as many texels wide. */
enum { TEXELS_PER_PIXEL = 3 };

/* The texels left around the art on each side: one for the blur to spread into, and one that stays
 * transparent. */
enum { SPRITE_MARGIN = 2 };

/* How many texels the longer side of the art takes up at this level. */
static double level_texels(int level) {
    int half_octaves = level + 1 - SPRITE_LEVEL_1_PX;
    return TEXELS_PER_PIXEL * sqrt(ldexp(1, half_octaves));
}

double sprite_mipmap_bytes(int top_level) {
    /* Each level has half the area of the one above, so all of them come to twice the largest. */
    return 2 * sizeof(texel) * level_texels(top_level) * level_texels(top_level);
}

/* A transparent sprite of the right size. */
static sprite *sprite_new(const layer_set *set, int level) {
    double scale = level_texels(level) / sprite_art_extent(set);
    vec2 size = vec2_scale(box_size(set->art->bounds), scale);
    int width = (int)size.x + 1 + 2 * SPRITE_MARGIN;
    int height = (int)size.y + 1 + 2 * SPRITE_MARGIN;
    sprite *self = g_malloc0(sizeof *self + (size_t)(width * height) * sizeof(texel));
    *self = (sprite){.width = width, .height = height, .scale = scale};
    return self;
}

transform sprite_from_shape(const sprite *self, const layer_set *set) {
    vec2 corner = vec2_scale(set->art->bounds.min, self->scale);
    return (transform){.a = self->scale,
                       .d = self->scale,
                       .e = SPRITE_MARGIN - corner.x,
                       .f = SPRITE_MARGIN - corner.y};
}

/* The layer set in these colours, with a pixel for each of the sprite's texels. Free it with
 * g_free. */
static pixels *paint_in_colors(const sprite *self, const layer_set *set, rgba main, rgba accent) {
    pixels *painted = pixels_new(self->width, self->height);
    canvas target = {.data = painted->data,
                     .stride = self->width,
                     .width = self->width,
                     .height = self->height,
                     .is_antialiased = true};
    paint_step step = {.layer_set = set,
                       .colors = {.main = main, .accent = accent, .original = set->is_original}};
    motif_copy copy = {.step = &step, .to_canvas = sprite_from_shape(self, set)};
    canvas_paint_copy(&target, &copy);
    canvas_finish(&target);
    return painted;
}

/* By how much one channel, which starts at bit `shift`, is greater in `after`. */
static uint8_t channel_gain(uint32_t before, uint32_t after, int shift) {
    int gain = (int)(after >> shift & 0xff) - (int)(before >> shift & 0xff);
    return (uint8_t)MAX(gain, 0);
}

/* Paints the art with both of the motif's colours black, and then with a red main colour and a blue
 * accent. The red that a texel gains is its share of the main colour, and the blue likewise. */
static sprite *sprite_from_art(const layer_set *set, int level) {
    enum { RED_SHIFT = 16, BLUE_SHIFT = 0 };
    const rgba black = RGBA_HEX(0x000000);
    const rgba red = RGBA_HEX(0xff0000);
    const rgba blue = RGBA_HEX(0x0000ff);
    sprite *self = sprite_new(set, level);
    g_autofree pixels *dark = paint_in_colors(self, set, black, black);
    for (size_t i = 0; i < pixels_count(dark); i++) {
        self->texels[i] = texel_from_pixel(dark->data[i]);
    }
    if (!set->uses_main && !set->uses_accent) {
        return self;
    }
    g_autofree pixels *bright = paint_in_colors(self, set, red, blue);
    for (size_t i = 0; i < pixels_count(dark); i++) {
        texel *each = &self->texels[i];
        (*each)[TEXEL_MAIN_SHARE] = channel_gain(dark->data[i], bright->data[i], RED_SHIFT);
        (*each)[TEXEL_ACCENT_SHARE] = channel_gain(dark->data[i], bright->data[i], BLUE_SHIFT);
    }
    return self;
}

/* Each texel is the mean of four of `larger`, which is two levels up and not yet blurred. Where
 * that has an odd number of rows or columns of art, its margin supplies the missing one. */
static sprite *sprite_halve(const sprite *larger, const layer_set *set, int level) {
    sprite *self = sprite_new(set, level);
    for (int y = SPRITE_MARGIN; y < self->height - SPRITE_MARGIN; y++) {
        const texel *upper = larger->texels + (2 * y - SPRITE_MARGIN) * larger->width;
        const texel *lower = upper + larger->width;
        for (int x = SPRITE_MARGIN; x < self->width - SPRITE_MARGIN; x++) {
            int left = 2 * x - SPRITE_MARGIN;
            wide_texel sum = texel_widen(upper[left]) + texel_widen(upper[left + 1]) +
                             texel_widen(lower[left]) + texel_widen(lower[left + 1]);
            self->texels[y * self->width + x] = texel_narrow((sum + 2) >> 2);
        }
    }
    return self;
}

/* Sums each texel of row `y` with its left and right neighbours. */
static void sum_along_row(const sprite *self, int y, wide_texel *sums) {
    const texel *row = self->texels + y * self->width;
    for (int x = 1; x < self->width - 1; x++) {
        sums[x] = texel_widen(row[x - 1]) + texel_widen(row[x]) + texel_widen(row[x + 1]);
    }
}

/* A box blur of 3 by 3 texels, in place. `sums` is a ring that holds the sums of rows y - 1, y and
 * y + 1. It starts as zeros, which is right for the two transparent rows at the top. */
static void sprite_blur(sprite *self) {
    int width = self->width;
    g_autofree wide_texel *sums = g_new0(wide_texel, 3 * (size_t)width);
    for (int y = 1; y < self->height - 1; y++) {
        sum_along_row(self, y + 1, sums + (y % 3) * width);
        for (int x = 1; x < width - 1; x++) {
            wide_texel sum = sums[x] + sums[width + x] + sums[2 * width + x];
            self->texels[y * width + x] = texel_narrow((sum + 4) / 9);
        }
    }
}

void sprite_build_mipmap(sprite *levels[SPRITE_LEVEL_COUNT], const layer_set *set, int top_level) {
    g_assert(top_level < SPRITE_LEVEL_COUNT);
    for (int level = top_level; level >= 0; level--) {
        if (level + 2 > top_level) {
            levels[level] = sprite_from_art(set, level);
        } else {
            levels[level] = sprite_halve(levels[level + 2], set, level);
        }
    }
    for (int level = 0; level <= top_level; level++) {
        sprite_blur(levels[level]);
    }
}
