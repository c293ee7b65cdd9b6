/* A shape as the search sees it. */
#ifndef ENGINE_SEARCH_PREPARED_SHAPE_H
#define ENGINE_SEARCH_PREPARED_SHAPE_H

#include "engine/input.h"
#include "geometry/collider.h"

enum { MOTIF_MAX_PROBES = 12 };

/* A point by which a motif is put in place. The motif covers the disc of radius `inner` about it
 * (if that is positive) and lies within `outer` of it. */
typedef struct handle {
    vec2 at;
    double inner, outer;
} handle;

typedef struct motif {
    const engine_shape *shape; /* borrowed */
    collider collider;
    handle pivot;  /* the deepest point */
    handle anchor; /* the deepest point that every mirror of the shape passes through */
    handle origin;
    double half_width; /* the mean, over all directions */
    /* Spread over the motif's limbs, where most overlaps show. */
    probe probes[MOTIF_MAX_PROBES];
    size_t probe_count;
} motif;

void motif_init(motif *self, const engine_shape *source);
void motif_clear(motif *self);

/* Whether the motif, paint included, has the symmetry of a rotation point. */
bool motif_suits_point(const motif *self, unsigned order, bool on_mirror);

/* The facing nearest to `wanted` that lays one of the motif's mirrors along `direction`. */
vec2 motif_align(const motif *self, vec2 wanted, vec2 direction);

#endif
