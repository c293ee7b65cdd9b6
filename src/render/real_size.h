/* Makes pictures show a tile at its real size, which is the spec's `size`. */
#ifndef RENDER_REAL_SIZE_H
#define RENDER_REAL_SIZE_H

#include "render/parsed_picture.h"
#include "render/tile_geometry.h"

/* Adds to `picture` the size options that the tile's real width implies, if it has one. Fails if
 * the tile would be less than a pixel wide, or if a cut file would have no physical size. */
bool real_size_apply(gasket_picture *picture, tile_geometry tile, gasket_error *error);

#endif
