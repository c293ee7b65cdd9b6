/* A sprite is a bitmap of a layer set (the layers of a shape's art that are painted together), from
 * which its small copies are painted. A copy's cost then depends on how many pixels it covers, and
 * not on how intricate the art is.
 *
 * Sprites come in a mipmap, with a level for each half octave of size (a factor of sqrt(2) in
 * width). The sprite that a copy uses has three to four texels to each of its pixels, and is
 * blurred over three. So one bilinear lookup tells how much of a pixel the art covers, however the
 * copy is rotated. */
#ifndef RENDER_RASTER_SPRITE_H
#define RENDER_RASTER_SPRITE_H

#include "render/layer_set.h"
#include "render/raster/texel.h"

/* Level k serves copies of up to 2^((k + 1 - SPRITE_LEVEL_1_PX) / 2) pixels across. These levels
 * are named for about the largest copy that they serve. */
enum {
    SPRITE_LEVEL_1_PX = 10,
    SPRITE_LEVEL_16_PX = SPRITE_LEVEL_1_PX + 7,
    SPRITE_LEVEL_32_PX = SPRITE_LEVEL_1_PX + 9,
    SPRITE_LEVEL_64_PX = SPRITE_LEVEL_1_PX + 11,
    SPRITE_LEVEL_128_PX = SPRITE_LEVEL_1_PX + 13,
    SPRITE_LEVEL_COUNT = SPRITE_LEVEL_128_PX + 1,
};

typedef struct sprite {
    int width, height;
    double scale;   /* texels to one unit of the shape */
    texel texels[]; /* row by row; the outermost are transparent */
} sprite;

/* Sets levels 0 to `top_level` to new sprites of a layer set. Free each with g_free. */
void sprite_build_mipmap(sprite *levels[SPRITE_LEVEL_COUNT], const layer_set *set, int top_level);

/* About how much memory that takes. */
double sprite_mipmap_bytes(int top_level);

/* From the shape's coordinates to the sprite's texels. `set` is what the sprite shows. */
transform sprite_from_shape(const sprite *self, const layer_set *set);

/* The longer side of the art's bounds, in the shape's units. */
static inline double sprite_art_extent(const layer_set *set) {
    vec2 size = box_size(set->art->bounds);
    return maths_max(size.x, size.y);
}

/* The level that serves a copy that has `scale` pixels to one unit of the shape. For a large copy
 * it is SPRITE_LEVEL_COUNT or more. */
static inline int sprite_level_for(const layer_set *set, double scale) {
    /* The binary exponent of the size squared counts half octaves. ilogb must not be given 0. */
    double size = sprite_art_extent(set) * scale;
    return MAX(ilogb(maths_max(size * size, 1e-9)) + SPRITE_LEVEL_1_PX, 0);
}

#endif
