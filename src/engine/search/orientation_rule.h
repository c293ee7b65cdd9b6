/* A spec's `orientation`, made ready to give each trial its rotation. The rotation (1, 0) leaves a
 * motif upright. */
#ifndef ENGINE_SEARCH_ORIENTATION_RULE_H
#define ENGINE_SEARCH_ORIENTATION_RULE_H

#include "base/random.h"
#include "engine/search/flow_grid.h"

#include <glib.h>

typedef struct orientation_rule {
    const orientation_spec *spec; /* borrowed */
    vec2 *rotations; /* motifs take these in turn: the spec's `angles`, or its `angle` */
    size_t rotation_count;
    /* Of vec2: the points that a repeating radial pattern radiates from. Otherwise NULL. */
    GArray *radial_centers;
    flow_grid flow; /* the field of directions, if the orientation is `flow` */
} orientation_rule;

/* What a trial's rotation may depend on. A trial fixes the position of one point of the motif, its
 * reference point, which need not be its origin. */
typedef struct orientation_query {
    size_t index;               /* how many motifs took this rule before it */
    vec2 position;              /* of the motif's reference point, in the fundamental domain */
    const transform *operation; /* maps that position to where the motif is placed in the tile */
    vec2 reference_offset;      /* from the upright motif's origin to its reference point */
    vec2 region_center;         /* what a radial pattern that does not repeat radiates from */
} orientation_query;

/* `bounds` must hold the position of every query. */
void orientation_rule_init(orientation_rule *self, const orientation_spec *spec,
                           const tiling *tiles, box bounds);
void orientation_rule_clear(orientation_rule *self);

/* The rotation of the motif as it is placed in the tile. Only ORIENTATION_RANDOM uses `random`. */
vec2 orientation_rule_rotation(const orientation_rule *self, const orientation_query *query,
                               random_stream *random);

/* False if the orientation is random within a range that `rotation` lies outside. A motif cannot be
 * centred on a mirror that would turn it so far. */
bool orientation_rule_is_in_range(const orientation_rule *self, vec2 rotation);

#endif
