/* A look has a sprite for every half octave of size. Each has three to four texels to a pixel and
 * is blurred over three, so one bilinear sample tells how much of a pixel the art covers, however
 * the copy is turned.
 *
 * Paint is linear in the two inks. So a texel holds the colour with black inks, and how much of
 * each ink shows there, and one sprite serves every colourway. */
#include "render/raster/sprite.h"

#include <string.h>

/* Level k serves copies up to 2^((k + 1 - LEVEL_OF_ONE_PIXEL) / 2) pixels across. */
enum {
    LEVEL_OF_ONE_PIXEL = 10,
    LEAST_MASTER = LEVEL_OF_ONE_PIXEL + 7, /* cairo draws no sprite smaller: detail would clog */
    TOP_FOR_FLAT = LEVEL_OF_ONE_PIXEL + 9,
    TOP_FOR_PAINTED = LEVEL_OF_ONE_PIXEL + 11,
    TOP_FOR_DRAWING = LEVEL_OF_ONE_PIXEL + 13,
    LEVEL_COUNT = TOP_FOR_DRAWING + 1,
};

enum { TEXELS_PER_PIXEL = 3, MARGIN = 2, FRACTION_BITS = 16 };

/* The first four lanes are a pixel as it lies in memory. */
enum { ALPHA_LANE = G_BYTE_ORDER == G_LITTLE_ENDIAN ? 3 : 0, MAIN_LANE = 4, ACCENT_LANE = 5 };
typedef uint8_t texel __attribute__((vector_size(8)));
typedef uint16_t lanes __attribute__((vector_size(16)));
typedef int16_t signed_lanes __attribute__((vector_size(16)));

/* The corner of the art's bounds lies at (MARGIN, MARGIN). */
typedef struct sprite {
    int width, height;
    double scale; /* texels to one unit of the shape */
    texel texels[];
} sprite;

typedef struct sprite_chain {
    size_t uses[LEVEL_COUNT];
    sprite *levels[LEVEL_COUNT];
} sprite_chain;

struct sprite_set {
    const scene *scene;
    sprite_chain chains[]; /* one for each look */
};

/* As a shuffle this is one instruction, where gcc makes four of __builtin_convertvector. */
static lanes widen(texel from) {
    typedef uint64_t halves __attribute__((vector_size(16)));
    typedef uint8_t octets __attribute__((vector_size(16)));
    lanes spread =
        (lanes)__builtin_shufflevector((octets)(halves){(uint64_t)from, 0}, (octets){0}, 0, 16, 1,
                                       17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    return G_BYTE_ORDER == G_LITTLE_ENDIAN ? spread : spread >> 8;
}

static texel narrow(lanes from) {
    return __builtin_convertvector(from, texel);
}

static lanes lanes_from_pixel(uint32_t pixel) {
    texel bytes = {0};
    memcpy(&bytes, &pixel, sizeof pixel);
    return widen(bytes);
}

static bool look_is_inked(const look *variant) {
    return variant->uses_main || variant->uses_accent;
}

static double look_extent(const look *variant) {
    return maths_max(box_size(variant->art->bounds).x, box_size(variant->art->bounds).y);
}

static int level_for(const look *variant, double scale) {
    double across = look_extent(variant) * scale;
    return MAX(ilogb(maths_max(across * across, 1e-9)) + LEVEL_OF_ONE_PIXEL, 0);
}

static double level_texels(int level) {
    int halves = level + 1 - LEVEL_OF_ONE_PIXEL;
    return TEXELS_PER_PIXEL * sqrt(ldexp(1, halves));
}

static sprite *sprite_new(const look *variant, int level) {
    double scale = level_texels(level) / look_extent(variant);
    vec2 size = vec2_scale(box_size(variant->art->bounds), scale);
    int width = (int)size.x + 1 + 2 * MARGIN;
    int height = (int)size.y + 1 + 2 * MARGIN;
    sprite *self = g_malloc0(sizeof *self + (size_t)(width * height) * sizeof(texel));
    *self = (sprite){width, height, scale};
    return self;
}

/* From the shape's coordinates to texels. */
static transform sprite_view(const sprite *self, const look *variant) {
    vec2 corner = vec2_scale(variant->art->bounds.min, self->scale);
    return (transform){self->scale, 0, 0, self->scale, MARGIN - corner.x, MARGIN - corner.y};
}

static pixels *draw_with_inks(const sprite *self, const look *variant, rgba main, rgba accent) {
    pixels *drawn = pixels_new(self->width, self->height);
    patch onto = {drawn->data, self->width, self->width, self->height, true, NULL};
    step motif = {.look = variant, .motif_colors = {main, accent, variant->original}};
    patch_paint(&onto, &(stamp){&motif, sprite_view(self, variant), 0});
    patch_finish(&onto);
    return drawn;
}

static uint8_t channel_gain(uint32_t before, uint32_t after, int shift) {
    int gain = (int)(after >> shift & 0xff) - (int)(before >> shift & 0xff);
    return (uint8_t)MAX(gain, 0);
}

static sprite *sprite_draw(const look *variant, int level) {
    static const rgba BLACK = RGBA_HEX(0x000000);
    static const rgba RED = RGBA_HEX(0xff0000);
    static const rgba BLUE = RGBA_HEX(0x0000ff);
    sprite *self = sprite_new(variant, level);
    g_autofree pixels *dark = draw_with_inks(self, variant, BLACK, BLACK);
    g_autofree pixels *lit =
        look_is_inked(variant) ? draw_with_inks(self, variant, RED, BLUE) : NULL;
    for (size_t i = 0; i < pixels_count(dark); i++) {
        memcpy(&self->texels[i], &dark->data[i], sizeof *dark->data);
        if (lit) {
            self->texels[i][MAIN_LANE] = channel_gain(dark->data[i], lit->data[i], 16);
            self->texels[i][ACCENT_LANE] = channel_gain(dark->data[i], lit->data[i], 0);
        }
    }
    return self;
}

/* `from` is two levels up, and not yet blurred. Its margin supplies an odd last row or column. */
static sprite *sprite_halve(const sprite *from, const look *variant, int level) {
    sprite *self = sprite_new(variant, level);
    for (int y = MARGIN; y < self->height - MARGIN; y++) {
        const texel *upper = from->texels + (2 * y - MARGIN) * from->width - MARGIN;
        const texel *lower = upper + from->width;
        for (int x = MARGIN; x < self->width - MARGIN; x++) {
            lanes sum = widen(upper[2 * x]) + widen(upper[2 * x + 1]) + widen(lower[2 * x]) +
                        widen(lower[2 * x + 1]);
            self->texels[y * self->width + x] = narrow((sum + 2) >> 2);
        }
    }
    return self;
}

static void sum_across(const sprite *self, int y, lanes *sums) {
    const texel *row = self->texels + y * self->width;
    for (int x = 1; x < self->width - 1; x++) {
        sums[x] = widen(row[x - 1]) + widen(row[x]) + widen(row[x + 1]);
    }
}

/* The outermost texels stay clear. */
static void sprite_blur(sprite *self) {
    int width = self->width;
    g_autofree lanes *sums = g_new0(lanes, 3 * (size_t)width);
    for (int y = 1; y < self->height - 1; y++) {
        sum_across(self, y + 1, sums + y % 3 * width);
        for (int x = 1; x < width - 1; x++) {
            lanes sum = sums[x] + sums[width + x] + sums[2 * width + x];
            self->texels[y * width + x] = narrow((sum + 4) / 9);
        }
    }
}

static void chain_build(sprite_chain *self, const look *variant, int top) {
    for (int level = top; level >= 0; level--) {
        self->levels[level] = level + 2 > top
                                  ? sprite_draw(variant, level)
                                  : sprite_halve(self->levels[level + 2], variant, level);
    }
    for (int level = 0; level <= top; level++) {
        sprite_blur(self->levels[level]);
    }
}

/* The largest level that has enough copies to repay drawing it, or -1. */
static int chain_top(const sprite_chain *self, const look *variant, int most) {
    int top = variant->has_drawing       ? TOP_FOR_DRAWING
              : variant->layer_count > 1 ? TOP_FOR_PAINTED
                                         : TOP_FOR_FLAT;
    size_t enough = variant->has_drawing ? 4 : 24;
    top = MIN(top, most);
    while (top >= 0 && self->uses[top] < enough) {
        top--;
    }
    return top < 0 ? top : MAX(top, LEAST_MASTER);
}

static double bytes_needed(const sprite_set *self, int most) {
    double bytes = 0;
    for (size_t k = 0; k < self->scene->look_count; k++) {
        int top = chain_top(&self->chains[k], &self->scene->looks[k], most);
        bytes += top < 0 ? 0 : 2 * sizeof(texel) * level_texels(top) * level_texels(top);
    }
    return bytes;
}

sprite_set *sprite_set_new(const scene *source) {
    sprite_set *self = g_malloc0(sizeof *self + source->look_count * sizeof(sprite_chain));
    self->scene = source;
    return self;
}

void sprite_set_count(sprite_set *self, const look *variant, double scale, size_t copies) {
    int level = level_for(variant, scale);
    if (level < LEVEL_COUNT) {
        self->chains[variant->index].uses[level] += copies;
    }
}

void sprite_set_build(sprite_set *self, size_t most_bytes) {
    int most = LEVEL_COUNT - 1;
    while (most > LEAST_MASTER && bytes_needed(self, most) > (double)most_bytes) {
        most--;
    }
    for (size_t k = 0; k < self->scene->look_count; k++) {
        const look *variant = &self->scene->looks[k];
        chain_build(&self->chains[k], variant, chain_top(&self->chains[k], variant, most));
    }
}

void sprite_set_free(sprite_set *self) {
    for (size_t k = 0; self && k < self->scene->look_count; k++) {
        for (int level = 0; level < LEVEL_COUNT; level++) {
            g_free(self->chains[k].levels[level]);
        }
    }
    g_free(self);
}

/* Multiplies by `share` / 255, exactly at 0 and 255. */
static lanes lanes_times(lanes values, uint16_t share) {
    return (values * share + 255) >> 8;
}

static lanes lanes_mix(lanes from, lanes to, int32_t position) {
    uint16_t share = (uint16_t)(position >> (FRACTION_BITS - 8) & 0xff);
    return ((from << 8) + (to - from) * share + 128) >> 8;
}

typedef struct sampler {
    const sprite *source;
    bool is_inked;
    lanes main, accent;
    transform to_texels; /* from a pixel's number to the number of the texel at its centre */
    const stamp *copy;
    transform to_shape; /* likewise to the shape's coordinates */
    double pixel;       /* in the shape's coordinates */
} sampler;

static void blend(const sampler *self, lanes sample, uint32_t *onto) {
    lanes color =
        sample + lanes_times(lanes_from_pixel(*onto), (uint16_t)(255 - sample[ALPHA_LANE]));
    if (self->is_inked) {
        color += lanes_times(self->main, sample[MAIN_LANE]) +
                 lanes_times(self->accent, sample[ACCENT_LANE]);
    }
    /* Rounding may carry a channel just past 255. */
    texel result = narrow((color | (lanes)((signed_lanes)color > 255)) & 255);
    memcpy(onto, &result, sizeof *onto);
}

static uint16_t fused_share(const sampler *self, int x, int y) {
    vec2 point = transform_point(self->to_shape, (vec2){x, y});
    double share = fusion_share(self->copy->step->fusion, self->copy->depth, point, self->pixel);
    return (uint16_t)(share * 255 + 0.5);
}

static int32_t to_fixed(double texels) {
    return (int32_t)(texels * (1 << FRACTION_BITS));
}

static void paint_row(const sampler *self, uint32_t *row, int y, int from, int to) {
    const sprite *source = self->source;
    const int width = source->width;
    const uint32_t most_u = (uint32_t)(width - 1) << FRACTION_BITS;
    const uint32_t most_v = (uint32_t)(source->height - 1) << FRACTION_BITS;
    const int32_t step_u = to_fixed(self->to_texels.a);
    const int32_t step_v = to_fixed(self->to_texels.b);
    const bool is_fused = self->copy->step->fusion;
    vec2 start = transform_point(self->to_texels, (vec2){from, y});
    int32_t u = to_fixed(start.x);
    int32_t v = to_fixed(start.y);
    for (int x = from; x < to; x++, u += step_u, v += step_v) {
        if ((uint32_t)u >= most_u || (uint32_t)v >= most_v) {
            continue;
        }
        const texel *at = source->texels + (v >> FRACTION_BITS) * width + (u >> FRACTION_BITS);
        if (!((uint64_t)at[0] | (uint64_t)at[1] | (uint64_t)at[width] | (uint64_t)at[width + 1])) {
            continue;
        }
        lanes sample = lanes_mix(lanes_mix(widen(at[0]), widen(at[1]), u),
                                 lanes_mix(widen(at[width]), widen(at[width + 1]), u), v);
        blend(self, is_fused ? lanes_times(sample, fused_share(self, x, y)) : sample, &row[x]);
    }
}

/* With no alpha, which a texel has already. */
static lanes ink_lanes(rgba color) {
    return lanes_from_pixel(pixel_from_color(color) & 0xffffff);
}

static void sprite_paint(const sprite *source, patch *onto, const stamp *copy, double scale) {
    transform to_shape = transform_invert(transform_shift(copy->placing, (vec2){-0.5, -0.5}));
    transform view = transform_shift(sprite_view(source, copy->step->look), (vec2){-0.5, -0.5});
    sampler brush = {.source = source,
                     .is_inked = look_is_inked(copy->step->look),
                     .main = ink_lanes(copy->step->motif_colors.main),
                     .accent = ink_lanes(copy->step->motif_colors.accent),
                     .to_texels = transform_then(to_shape, view),
                     .copy = copy,
                     .to_shape = to_shape,
                     .pixel = 1 / scale};
    box area = box_grow(bounds_moved(copy->step->look->art->bounds, copy->placing), 0.4);
    int left = pixel_floor(area.min.x, onto->width);
    int right = pixel_floor(area.max.x + 1, onto->width);
    int bottom = pixel_floor(area.max.y + 1, onto->height);
    for (int y = pixel_floor(area.min.y, onto->height); y < bottom && left < right; y++) {
        paint_row(&brush, onto->data + y * onto->stride, y, left, right);
    }
}

bool sprite_set_paint(const sprite_set *self, patch *onto, const stamp *copy, double scale) {
    const step *motif = copy->step;
    int level = level_for(motif->look, scale);
    const sprite *source =
        level < LEVEL_COUNT ? self->chains[motif->look->index].levels[level] : NULL;
    if (!source || step_is_translucent(motif)) {
        return false;
    }
    /* The least level's paint rounds to nothing, and it takes everything smaller too. */
    if (level > 0) {
        sprite_paint(source, onto, copy, scale);
    }
    return true;
}
