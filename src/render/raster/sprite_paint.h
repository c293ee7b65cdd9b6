/* Paints a copy of a motif from a sprite: a bitmap of its art, made once for all the small copies
 * of about one size, whatever their colours. */
#ifndef RENDER_RASTER_SPRITE_PAINT_H
#define RENDER_RASTER_SPRITE_PAINT_H

#include "render/raster/canvas.h"
#include "render/raster/sprite.h"

/* `scale` is the copy's size, in pixels to one unit of the shape, and `source` must be the sprite
 * that was built for about that size. The motif's colours must be opaque. */
void sprite_paint(const sprite *source, canvas *target, const motif_copy *copy, double scale);

#endif
