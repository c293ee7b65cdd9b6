/* One shape painted inside another. */
#ifndef SHAPES_DECORATION_H
#define SHAPES_DECORATION_H

#include "shapes/shape.h"

/* Moves the art of `decoration` onto `host`, unturned, at `scale` times the largest size that fits.
 * Both have their centroids at the origin. The host's outline does not change. */
void decoration_apply(shape *host, shape *decoration, double scale);

#endif
