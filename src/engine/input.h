/* All that the engine is told: outlines that are ready to place, and numbers. The caller owns
 * everything that is pointed to here, and keeps it until the engine returns. */
#ifndef ENGINE_INPUT_H
#define ENGINE_INPUT_H

#include "base/rgba.h"
#include "engine/version.h"
#include "gasket/common.h"
#include "geometry/outline.h"
#include "geometry/point_group.h"
#include "geometry/tiling.h"

typedef struct engine_shape {
    const outline *outline; /* with its centroid at the origin, and any clear margin included */
    point_group symmetry;   /* decides which sites the shape may be centred on */
    bool is_uploaded;       /* the tuner, fitted to built-in shapes, picks an easier c and N */
    double gap_span;        /* how much of the outline's span is that margin */
} engine_shape;

/* The distance between the two farthest points of the motif itself, at a scale of 1. */
static inline double engine_shape_span(const engine_shape *self) {
    return outline_span(self->outline) - self->gap_span;
}

/* One entry of the list of motifs, which the engine goes through again and again. The entry gives
 * `early_shape` the first `early_count` times that it is used, and `late_shape` from then on. That
 * is how only the largest motifs get a decoration. */
typedef struct sequence_entry {
    size_t early_shape; /* both are indices into the input's shapes */
    size_t late_shape;
    size_t early_count;
    entry_parameters parameters;
} sequence_entry;

typedef struct engine_region {
    const outline *outline; /* in the tile's coordinates */
    rule_spec rule;         /* the spec's c and N, either of which may be `auto` */
    bool is_thin;           /* it is all strokes, which `auto` fits the first motifs to */
} engine_region;

/* The image whose brightness gives the spec's `density`, if it has one. `position` runs from 0 to 1
 * across and down the tile. */
typedef struct density_image {
    rgba (*color_at)(const void *context, vec2 position);
    const void *context;
} density_image;

typedef struct engine_input {
    const engine_version *version;
    const tiling *tiling;         /* the tile's size, and its symmetries if it repeats */
    const engine_region *regions; /* if the tiling repeats there is one, the tile's rectangle */
    size_t region_count;
    const engine_shape *shapes;
    size_t shape_count;
    const sequence_entry *sequence;
    size_t sequence_length;
    const outline *const *keep_outs; /* what motifs stay clear of, in the tile's coordinates */
    size_t keep_out_count;
    engine_parameters parameters;
    density_image density_image;
    uint64_t max_motifs; /* in all regions together */
    bool is_status_only; /* no placements are wanted, so the work may end once the status is sure */
    gasket_monitor monitor;
} engine_input;

/* The index of the shape that motif number `index` of a region has. */
static inline size_t engine_input_shape_at(const engine_input *self, size_t index) {
    const sequence_entry *entry = &self->sequence[index % self->sequence_length];
    size_t earlier_uses = index / self->sequence_length;
    return earlier_uses < entry->early_count ? entry->early_shape : entry->late_shape;
}

#endif
