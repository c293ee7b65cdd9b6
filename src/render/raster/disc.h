/* Paints discs, the commonest motif, at any size and much faster than cairo does. */
#ifndef RENDER_RASTER_DISC_H
#define RENDER_RASTER_DISC_H

#include "render/raster/canvas.h"

/* `center` and `radii` are in pixels. The two radii may differ a little, since the tile is
 * stretched to a whole number of pixels each way. */
void disc_paint(canvas *target, vec2 center, vec2 radii, rgba color);

#endif
