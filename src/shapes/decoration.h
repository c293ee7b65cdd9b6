/* A decoration: one shape painted inside another, which is called its host. */
#ifndef SHAPES_DECORATION_H
#define SHAPES_DECORATION_H

#include "shapes/shape.h"

/* Moves the layers of `decoration` on top of those of `host`, unrotated, at `scale` times the
 * largest size that fits inside the host's outline. Both shapes must have their centroids at the
 * origin. The host's outline does not change. The caller still frees the decoration, which has no
 * art left. */
void decoration_apply(shape *host, shape *decoration, double scale);

#endif
