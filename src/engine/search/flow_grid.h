/* The directions of the `flow` orientation: a smooth vector field that has the pattern's symmetry,
 * tabulated on a grid so that a trial need not evaluate the sine waves that define it. */
#ifndef ENGINE_SEARCH_FLOW_GRID_H
#define ENGINE_SEARCH_FLOW_GRID_H

#include "engine/parameters.h"
#include "geometry/tiling.h"

typedef struct flow_grid {
    box bounds;
    size_t steps;  /* across and down */
    vec2 *vectors; /* at the corners of the grid's squares: steps + 1 rows of steps + 1 */
} flow_grid;

/* `bounds` need only cover a fundamental domain. The search maps the directions from there to the
 * rest of the tile, so the pattern's symmetry is exact in spite of the interpolation. */
void flow_grid_init(flow_grid *self, const orientation_spec *spec, const tiling *tiles, box bounds);

/* It may also be called on a grid that is all zeros. */
void flow_grid_clear(flow_grid *self);

/* A vector that points downstream. It has no set length, and is zero at a rotation point. */
vec2 flow_grid_at(const flow_grid *self, vec2 position);

#endif
