/* What every run of the search for one spec shares: its motifs, its symmetry and its fields. */
#ifndef ENGINE_SEARCH_PREPARED_INPUT_H
#define ENGINE_SEARCH_PREPARED_INPUT_H

#include "engine/search/density_function.h"
#include "engine/search/orientation_rule.h"
#include "engine/search/prepared_shape.h"
#include "geometry/domain.h"

typedef struct prepared_input {
    const engine_input *input;
    const tiling *tiles;
    transform inverses[TILING_MAX_COPIES]; /* of the tiling's operations */
    domain domain;                         /* has no sides without symmetry */
    motif *motifs;                         /* one for each of the layout's shapes */
    size_t motif_count;
    collider *surroundings; /* of each region; NULL with symmetry */
    size_t region_count;
    orientation orientation;
    density density;

    /* Over all motifs, each at an area of 1. */
    double min_inscribed_radius;
    double least_anchor_inner; /* of those with a mirror */
    double max_bounding_radius;
    bool has_only_discs;
    bool has_uploaded_shape;
    bool centers_on_mirrors;
    bool centers_on_points;
} prepared_input;

/* The input must outlive the result. */
prepared_input *prepared_input_new(const engine_input *input);
void prepared_input_free(prepared_input *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(prepared_input, prepared_input_free)

#endif
