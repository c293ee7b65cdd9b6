/* The gradient of the `position` colour scheme: a function from a position in the tile to a number
 * from 0 to 1, which has the pattern's symmetry and no seam between tiles. Positions run from 0 to
 * 1 across and down the tile. */
#ifndef COLOR_POSITION_GRADIENT_H
#define COLOR_POSITION_GRADIENT_H

#include "geometry/tiling.h"

typedef struct position_gradient position_gradient;

/* Each constructor borrows `tiles`, the tile's size and symmetry, and the caller frees its result
 * with g_free. */

/* Rings around `center` and all its symmetric copies. */
position_gradient *position_gradient_new_radial(const tiling *tiles, vec2 center);

/* Bands, whose value rises in a direction `degrees` clockwise from left-to-right. In a repeating
 * pattern the value rises and falls again, in the nearest direction in which the bands join up. */
position_gradient *position_gradient_new_linear(const tiling *tiles, double degrees);

/* The value at `position`. Equal ranges of values cover equal areas of the tile. */
double position_gradient_at(const position_gradient *self, vec2 position);

#endif
