/* A tile position is a point given as shares of the tile: from (0, 0) at its top left to (1, 1) at
 * its bottom right. Colour schemes and densities take their `center` in this form. */
#ifndef COLOR_TILE_POSITION_H
#define COLOR_TILE_POSITION_H

#include "base/field.h"
#include "geometry/tiling.h"

/* Reads a `center` parameter: [x, y], each from 0 to 1. */
field_reader tile_position_read;

/* The position in a canonical `center`, or the middle of the tile if `canonical` is NULL. */
vec2 tile_position_value(const json_t *canonical);

/* The same point in the tile's own units. A `tiling` is the tile's size and symmetry. */
vec2 tile_position_to_point(const tiling *tiles, vec2 position);

/* One position that stands for `position` and all its symmetric copies: each of them gives the same
 * result. The results fill a fundamental domain near the middle of the tile. */
vec2 tile_position_representative(const tiling *tiles, vec2 position);

#endif
