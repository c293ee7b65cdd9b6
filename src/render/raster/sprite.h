/* Small copies of a look, painted from a bitmap of it: their cost then depends on their pixels,
 * and not on how intricate the art is. */
#ifndef RENDER_RASTER_SPRITE_H
#define RENDER_RASTER_SPRITE_H

#include "render/raster/patch.h"

typedef struct sprite_set sprite_set;

/* First count the copies that will be painted, then build, then paint from any threads. `scale` is
 * the pixels to one unit of the shape. */
sprite_set *sprite_set_new(const scene *source);
void sprite_set_count(sprite_set *self, const look *variant, double scale, size_t copies);

/* Makes the sprites that will repay the work, in about `most_bytes`. */
void sprite_set_build(sprite_set *self, size_t most_bytes);

/* Returns false if there is no sprite for this copy. */
bool sprite_set_paint(const sprite_set *self, patch *onto, const stamp *copy, double scale);

void sprite_set_free(sprite_set *self);

#endif
