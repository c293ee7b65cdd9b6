/* Where the search prefers to look. */
#ifndef ENGINE_SEARCH_DENSITY_FUNCTION_H
#define ENGINE_SEARCH_DENSITY_FUNCTION_H

#include "engine/input.h"

typedef struct density {
    const density_spec *spec;
    const tiling *tiles;
    density_image image;
    vec2 start; /* where a gradient is at `from` */
    vec2 slope; /* how fast it nears `to`; a radial one has only x */
} density;

void density_init(density *self, const density_spec *spec, const tiling *tiles,
                  density_image image);

/* The chance that a trial at this point goes ahead. It is never 0: the area rule needs all of the
 * region in the end. */
double density_at(const density *self, vec2 point);

#endif
