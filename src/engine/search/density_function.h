/* A spec's `density`, as a function of position. The search keeps each trial with the chance that
 * this gives, so motifs gather where it is high. */
#ifndef ENGINE_SEARCH_DENSITY_FUNCTION_H
#define ENGINE_SEARCH_DENSITY_FUNCTION_H

#include "engine/input.h"

/* It owns nothing. Each kind of density maps a position to a number t from 0 to 1, and runs from
 * the spec's `from` at t = 0 to its `to` at t = 1. */
typedef struct density_function {
    const density_spec *spec;
    const tiling *tiling;
    density_image image;   /* for an image, t is its brightness */
    vec2 start;            /* for a linear or radial density, the position at which t is 0 */
    vec2 gradient;         /* of t, for a linear density */
    double inverse_radius; /* for a radial density, 1 over the distance at which t is 1 */
} density_function;

void density_function_init(density_function *self, const density_spec *spec, const tiling *tiles,
                           density_image image);

/* The chance that a trial at this position is kept, which is 1 where the density is highest. It is
 * never 0, because the area rule needs all of the region in the end. The density must not be
 * DENSITY_UNIFORM. */
double density_function_at(const density_function *self, vec2 position);

#endif
