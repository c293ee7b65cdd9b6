/* A smooth field of directions that has the pattern's symmetry. */
#ifndef ENGINE_SEARCH_FLOW_GRID_H
#define ENGINE_SEARCH_FLOW_GRID_H

#include "engine/parameters.h"
#include "geometry/tiling.h"

#include <glib.h>

/* Samples over the domain. The group carries them everywhere else, so the symmetry is exact. */
typedef struct flow_field {
    box bounds;
    size_t steps; /* each way; there is one sample more */
    vec2 *samples;
} flow_field;

void flow_field_init(flow_field *self, const orientation_spec *spec, const tiling *tiles,
                     box bounds);
void flow_field_clear(flow_field *self);

/* Points downstream. It has no set length, and vanishes at rotation points. */
vec2 flow_field_at(const flow_field *self, vec2 point);

#endif
