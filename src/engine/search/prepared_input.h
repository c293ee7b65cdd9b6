/* What is computed once from the engine's input, and then shared by every search of it: test
 * searches, restarts and all regions. Searches only read it. */
#ifndef ENGINE_SEARCH_PREPARED_INPUT_H
#define ENGINE_SEARCH_PREPARED_INPUT_H

#include "engine/input.h"
#include "engine/search/density_function.h"
#include "engine/search/orientation_rule.h"
#include "engine/search/prepared_shape.h"
#include "geometry/domain.h"

typedef struct prepared_input {
    const engine_input *input;             /* borrowed */
    const tiling *tiling;                  /* the input's tile, with its symmetries */
    transform inverses[TILING_MAX_COPIES]; /* of the tiling's operations */
    /* The fundamental domain. If the tiling does not repeat, it has only `bounds`: the tile. */
    domain domain;
    /* For each region, all that lies outside it, prepared for overlap tests. NULL if the tiling
     * repeats. */
    collider *exteriors;
    prepared_shape *shapes; /* one for each of the input's */
    orientation_rule orientation;
    orientation_rule *own_orientations; /* for each entry of the list; all zeros if it has none */
    density_function density;

    /* Extremes over all the shapes, each scaled to an area of 1. Multiplied by the square root of a
     * motif's area, they bound that motif's radii whichever shape it has. The incenter is the
     * centre of a shape's largest inscribed disc, and the axis incenter that of the largest one
     * centred on the shape's own mirror lines. */
    double min_inscribed_radius;      /* about the incenter */
    double min_axis_inscribed_radius; /* about the axis incenter, of mirror-symmetric shapes */
    double max_bounding_radius;       /* about either of those, or the origin */

    double max_area_at_unit_span; /* of any shape; measured only if the spec has a least span */

    bool has_only_discs;
    bool has_uploaded_shape;   /* `auto` is then more cautious */
    bool uses_mirrors;         /* some shape may be centred on a mirror */
    bool uses_rotation_points; /* some shape may be centred on a rotation point */
} prepared_input;

/* The caller frees the result, and keeps the input until then. */
prepared_input *prepared_input_new(const engine_input *input);
void prepared_input_free(prepared_input *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(prepared_input, prepared_input_free)

/* The rule that rotates the motifs of an entry of the list. */
static inline const orientation_rule *prepared_input_orientation(const prepared_input *self,
                                                                 size_t entry) {
    const orientation_rule *own = &self->own_orientations[entry];
    return own->spec ? own : &self->orientation;
}

#endif
