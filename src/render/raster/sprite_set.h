/* A sprite is a bitmap of a layer set: the layers of a shape's art that are painted together. A
 * sprite set has them for the art that a picture shows often enough, and small enough, for a bitmap
 * to be quicker than painting its paths with cairo.
 *
 * First count the copies that will be painted, then build the set, and then paint from any number
 * of threads. `scale` is always a copy's size, in pixels to one unit of the shape. */
#ifndef RENDER_RASTER_SPRITE_SET_H
#define RENDER_RASTER_SPRITE_SET_H

#include "render/raster/canvas.h"

typedef struct sprite_set sprite_set;

/* An empty set for a scene, which must outlive it. Free it with sprite_set_free. */
sprite_set *sprite_set_new(const scene *source);
void sprite_set_free(sprite_set *self);

/* Notes that `copy_count` more copies of a layer set will be painted at this size. */
void sprite_set_count_copies(sprite_set *self, const layer_set *set, double scale,
                             size_t copy_count);

/* Makes the sprites that will repay the work. */
void sprite_set_build(sprite_set *self);

/* Paints a copy from a sprite. Returns false, and paints nothing, if no sprite suits it. */
bool sprite_set_paint(const sprite_set *self, canvas *target, const motif_copy *copy, double scale);

#endif
