/* From a place in the tile to a share from 0 to 1, with the pattern's symmetry and no seam. */
#ifndef COLOR_GRADIENT_H
#define COLOR_GRADIENT_H

#include "geometry/tiling.h"

enum { GRADIENT_SAMPLES = 1024 };

/* Places run from 0 to 1 across and down the tile. */
typedef struct gradient {
    const tiling *tiles;
    vec2 center;
    vec2 slope; /* zero for rings about `center`; in a repeat, bands for each unit of length */
    double levels[GRADIENT_SAMPLES]; /* sorted, so that every share gets as much of the tile */
} gradient;

/* Rings around `center` and all its symmetric copies. The caller frees it with g_free. */
gradient *gradient_new_radial(const tiling *tiles, vec2 center);

/* Runs across the tile. In a repeat it runs there and back, in the nearest direction that joins up.
 * The caller frees it with g_free. */
gradient *gradient_new_linear(const tiling *tiles, double degrees);

double gradient_at(const gradient *self, vec2 place);

/* The one place that stands for `place` and all its symmetric copies, near the tile's middle. */
vec2 place_fold(const tiling *tiles, vec2 place);

#endif
