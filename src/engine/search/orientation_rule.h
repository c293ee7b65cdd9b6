/* Which way a trial faces. */
#ifndef ENGINE_SEARCH_ORIENTATION_RULE_H
#define ENGINE_SEARCH_ORIENTATION_RULE_H

#include "base/random.h"
#include "engine/search/flow_grid.h"

typedef struct orientation {
    const orientation_spec *spec;
    vec2 *turns; /* the cycle's angles, or the one `angle` */
    size_t turn_count;
    GArray *hubs; /* of vec2: what a repeating radial pattern radiates from, near the domain */
    flow_field flow;
} orientation;

/* What the facing may depend on. */
typedef struct orientation_query {
    size_t index;
    vec2 point;                /* where the handle is, in the domain */
    const transform *symmetry; /* from there to where the motif is placed */
    vec2 lever;                /* from the unturned motif's origin to its handle */
    vec2 region_center;
} orientation_query;

/* `bounds` holds every point that will be asked about. */
void orientation_init(orientation *self, const orientation_spec *spec, const tiling *tiles,
                      box bounds);
void orientation_clear(orientation *self);

vec2 orientation_rotation(const orientation *self, const orientation_query *query,
                          random_stream *random);

#endif
