/* A finished pattern: the tile, the shapes, and one placement for each motif. It has everything
 * that a picture needs, so rendering opens no font or upload. create.c makes a layout from a spec,
 * and stored.c saves and loads one. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "engine/placement.h"
#include "gasket/layout.h"
#include "rule/area_rule.h"
#include "shapes/shape.h"
#include "spec/spec.h"

/* All lengths in a layout are in units that make its tile this wide. */
#define LAYOUT_TILE_WIDTH 1000.0

/* Motif i of the region is the layout's placements[first + i]. */
typedef struct layout_region {
    outline *outline; /* in the tile's coordinates; with symmetry, the tile's rectangle */
    area_rule rule;   /* it borrows the spec's `lead_areas`: the first motifs' shares */
    size_t first;
    size_t count;
} layout_region;

/* It owns all that it points to. */
struct gasket_layout {
    gasket_spec *spec; /* with the c and N that were used in place of `auto` */
    tiling tiling;     /* the tile's size, and its symmetries if it repeats */
    /* Shape k is entry k of the spec's list of motifs. After those comes an undecorated version of
     * each entry whose `decorate_first` limits its decoration to the first few motifs. */
    shape **shapes;
    size_t shape_count;
    layout_region *regions;
    size_t region_count;
    placement *placements; /* without their symmetric copies, which layout_copies gives */
    size_t placement_count;
    gasket_result result; /* the figures that are reported about the pattern and its search */
    GPtrArray *warnings;  /* of sentences */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_layout, gasket_layout_free)

/* An empty layout, which owns `spec` from now on. The caller sets its tiling and its arrays. */
gasket_layout *layout_new(gasket_spec *spec);

/* Works out the result's count, fill, fractal dimension and gasket ratio (the gasket's mean width
 * beside the size of the last motif) from the placements. */
void layout_measure(gasket_layout *self);

/* Writes the map from the shape's coordinates to each distinct symmetric copy of a motif, with its
 * origin in the tile, and returns how many there are. The first is the placement itself. */
size_t layout_copies(const gasket_layout *self, const placement *motif,
                     transform copies[TILING_MAX_COPIES]);

#endif
