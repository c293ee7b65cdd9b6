/* A finished pattern: the tile, the shapes, and one placement for each motif of the sequence. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "engine/placement.h"
#include "gasket/layout.h"
#include "rule/area_rule.h"
#include "shapes/shape.h"
#include "spec/spec.h"

#define LAYOUT_TILE_WIDTH 1000.0

/* Motif i of the region's sequence is placements[first + i]. */
typedef struct layout_region {
    outline *outline; /* in the tile's coordinates */
    area_rule rule;
    size_t first;
    size_t count;
} layout_region;

struct gasket_layout {
    gasket_spec *spec;
    tiling tiling;
    /* Shape k is motif k of the spec. The plain twins of motifs that have `decorate_first` follow.
     */
    shape **shapes;
    size_t shape_count;
    layout_region *regions;
    size_t region_count;
    placement *placements;
    size_t placement_count;
    gasket_result result;
    GPtrArray *warnings; /* of owned sentences */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_layout, gasket_layout_free)

/* An empty layout of `spec`, which it takes over. Its tiling and all its arrays are to be set. */
gasket_layout *layout_new(gasket_spec *spec);

/* Works out the result's fill, dimension and gasket ratio from the placements. */
void layout_measure(gasket_layout *self);

/* Writes the maps from the shape to each of its distinct copies, with their origins in the tile,
 * and returns how many there are. The first is the placement itself. */
size_t layout_copies(const gasket_layout *self, const placement *motif,
                     transform copies[TILING_MAX_COPIES]);

/* For each placement, how deep motifs nest in its hollow: 0 if it holds none, else one more than
 * the highest rank inside. The caller frees the array. */
uint8_t *layout_nesting_depths(const gasket_layout *self);

#endif
