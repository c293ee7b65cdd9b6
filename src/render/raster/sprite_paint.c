/* Paints a copy of a motif by texture mapping. For each pixel of the copy's bounds it finds the
 * matching position in the sprite, interpolates the four texels around it, and composites the
 * result over the canvas. A texel holds the pixel that the art gives when the motif's main colour
 * and accent are black, and the share of each of those that is to be added. A wide_texel has 16
 * bits to a channel, for arithmetic.
 *
 * This is the inner loop of a picture with many small motifs. So positions are in fixed point, and
 * all the channels of a texel are worked on at once, without branches. */
#include "render/raster/sprite_paint.h"

#include "drawing/curve.h"

/* The bits after the point in a position within a sprite. */
enum { TEXEL_FRACTION_BITS = 16 };

/* How far, in pixels, painting goes past the art's bounds. A sprite is blurred, which spreads its
 * paint a little, and this takes in the pixels that get a visible share of it. */
#define SPRITE_BLUR_MARGIN 0.4

/* All that stays the same while one copy is painted. The transforms take a pixel's indices to the
 * position of that pixel's centre. */
typedef struct sprite_painter {
    const sprite *source;
    const motif_copy *copy;
    bool uses_colors;        /* the art shows the main colour or the accent */
    wide_texel main, accent; /* those colours, with an alpha of 0 */
    transform to_texels;     /* in which each texel's centre is at whole numbers */
    transform to_shape;
    double pixel_size; /* in the shape's units */
} sprite_painter;

static int32_t to_fixed_point(double texels) {
    return (int32_t)(texels * (1 << TEXEL_FRACTION_BITS));
}

/* Multiplies by about `share` / 255, and exactly so when `share` is 0 or 255. */
static wide_texel texel_times(wide_texel value, uint16_t share) {
    return (value * share + 255) >> 8;
}

/* Interpolates by the first eight bits after the point of a fixed-point position. */
static wide_texel texel_lerp(wide_texel from, wide_texel to, int32_t position) {
    uint16_t share = (uint16_t)(position >> (TEXEL_FRACTION_BITS - 8) & 0xff);
    return ((from << 8) + (to - from) * share + 128) >> 8;
}

/* Composites a texel, in the motif's colours, over a pixel. */
static void blend_texel(const sprite_painter *self, wide_texel source, uint32_t *target) {
    typedef int16_t signed_wide_texel __attribute__((vector_size(16)));
    wide_texel below = texel_widen(texel_from_pixel(*target));
    wide_texel color = source + texel_times(below, (uint16_t)(255 - source[TEXEL_ALPHA]));
    if (self->uses_colors) {
        color += texel_times(self->main, source[TEXEL_MAIN_SHARE]) +
                 texel_times(self->accent, source[TEXEL_ACCENT_SHARE]);
    }
    /* Rounding may carry a channel just past 255. Comparing vectors sets every bit of the lanes
     * where it has, which clamps them. */
    wide_texel overflow = (wide_texel)((signed_wide_texel)color > 255);
    texel result = texel_narrow((color | overflow) & 255);
    memcpy(target, &result, sizeof *target);
}

/* A motif that overlaps its own symmetric copies is painted in parts, by how many of them lie on
 * top: the part's depth. This is how much of a pixel, from 0 to 255, belongs to this part. */
static uint16_t clip_coverage(const sprite_painter *self, int x, int y) {
    vec2 point = transform_point(self->to_shape, (vec2){x, y});
    double coverage = self_overlap_coverage(self->copy->step->overlap, self->copy->depth, point,
                                            self->pixel_size);
    return (uint16_t)(coverage * 255 + 0.5);
}

/* Paints row `y` from `start` to just before `end`. (u, v) is a pixel's position in the sprite. */
static void paint_row(const sprite_painter *self, uint32_t *row, int y, int start, int end) {
    const sprite *source = self->source;
    const int width = source->width;
    const uint32_t u_limit = (uint32_t)(width - 1) << TEXEL_FRACTION_BITS;
    const uint32_t v_limit = (uint32_t)(source->height - 1) << TEXEL_FRACTION_BITS;
    const int32_t u_step = to_fixed_point(self->to_texels.a);
    const int32_t v_step = to_fixed_point(self->to_texels.b);
    const bool is_clipped = self->copy->step->overlap != NULL;
    vec2 first = transform_point(self->to_texels, (vec2){start, y});
    int32_t u = to_fixed_point(first.x);
    int32_t v = to_fixed_point(first.y);
    for (int x = start; x < end; x++, u += u_step, v += v_step) {
        /* As unsigned numbers, negative positions are beyond the limits too. */
        if ((uint32_t)u >= u_limit || (uint32_t)v >= v_limit) {
            continue;
        }
        const texel *upper =
            source->texels + (v >> TEXEL_FRACTION_BITS) * width + (u >> TEXEL_FRACTION_BITS);
        const texel *lower = upper + width;
        /* For speed, one test tells whether all four texels are transparent. */
        if (!((uint64_t)upper[0] | (uint64_t)upper[1] | (uint64_t)lower[0] | (uint64_t)lower[1])) {
            continue;
        }
        wide_texel value =
            texel_lerp(texel_lerp(texel_widen(upper[0]), texel_widen(upper[1]), u),
                       texel_lerp(texel_widen(lower[0]), texel_widen(lower[1]), u), v);
        if (is_clipped) {
            value = texel_times(value, clip_coverage(self, x, y));
        }
        blend_texel(self, value, &row[x]);
    }
}

/* The alpha is left out, because a texel's own alpha counts the motif's colours already. */
static wide_texel color_without_alpha(rgba color) {
    return texel_widen(texel_from_pixel(pixel_from_color(color) & 0xffffff));
}

void sprite_paint(const sprite *source, canvas *target, const motif_copy *copy, double scale) {
    const layer_set *set = copy->step->layer_set;
    const vec2 center_to_index = {-0.5, -0.5}; /* for pixels and texels alike */
    transform to_shape = transform_invert(transform_translate(copy->to_canvas, center_to_index));
    transform shape_to_texels =
        transform_translate(sprite_from_shape(source, set), center_to_index);
    sprite_painter painter = {
        .source = source,
        .copy = copy,
        .uses_colors = set->uses_main || set->uses_accent,
        .main = color_without_alpha(copy->step->colors.main),
        .accent = color_without_alpha(copy->step->colors.accent),
        .to_texels = transform_then(to_shape, shape_to_texels),
        .to_shape = to_shape,
        .pixel_size = 1 / scale,
    };
    box area = box_grow(box_transformed(set->art->bounds, copy->to_canvas), SPRITE_BLUR_MARGIN);
    int left = pixel_floor(area.min.x, target->width);
    int right = pixel_floor(area.max.x + 1, target->width);
    int top = pixel_floor(area.min.y, target->height);
    int bottom = pixel_floor(area.max.y + 1, target->height);
    if (left >= right) {
        return;
    }
    for (int y = top; y < bottom; y++) {
        paint_row(&painter, canvas_row(target, y), y, left, right);
    }
}
