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

/* Motif i of the region is the layout's placements[first + i]. */
typedef struct layout_region {
    outline *outline; /* in the tile's coordinates; with symmetry, the tile's rectangle */
    area_rule rule;   /* it borrows the spec's `lead_areas`: the first motifs' shares */
    /* If sizes depart from the rule, every motif's share, which the rule then has as its lead
     * areas, so that it still gives each motif's area. Otherwise NULL. */
    double *shares;
    size_t first;
    size_t count;
    bool is_thin; /* for the engine; not stored */
} layout_region;

/* It owns all that it points to. */
struct gasket_layout {
    gasket_spec *spec; /* with the c and N that were used in place of `auto` */
    tiling tiling;     /* the tile's size, and its symmetries if it repeats */
    /* Shape k is entry k of the spec's list of motifs. After those comes an undecorated version of
     * each entry whose `decorate_first` limits its decoration to the first few motifs, and last
     * the shape of each painted keep-out. */
    shape **shapes;
    size_t shape_count;
    size_t motif_shape_count; /* without the keep-outs' */
    layout_region *regions;
    size_t region_count;
    /* Without their symmetric copies, which layout_copies gives. After the regions' motifs, of
     * which there are `result.count`, comes each painted keep-out. Its `entry` is its index in the
     * spec's `keep_out`. */
    placement *placements;
    size_t placement_count;
    outline **keep_outs; /* in the tile's coordinates, whether painted or not */
    size_t keep_out_count;
    double cover; /* the result's `fill` without the gap; NaN if an old stored form leaves it out */
    gasket_result result; /* the figures that are reported about the pattern and its search */
    GPtrArray *warnings;  /* of sentences */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_layout, gasket_layout_free)

/* An empty layout, which owns `spec` from now on. The caller sets its tiling and its arrays. */
gasket_layout *layout_new(gasket_spec *spec);

/* Works out the result's count, fill, fractal dimension and gasket ratio (the gasket's mean width
 * beside the size of the last motif) from the placements. */
void layout_measure(gasket_layout *self);

/* For each shape, the entry of the spec's list of motifs that it was built from. Keep-outs are
 * numbered on from the end of that list. The caller frees the array. */
size_t *layout_shape_entries(const gasket_layout *layout);

/* The area of a motif's whole outline. */
static inline double layout_motif_area(const gasket_layout *self, const placement *motif) {
    return self->shapes[motif->shape]->outline->area * motif->scale * motif->scale;
}

/* The role of a motif, which is ROLE_NONE if the spec gives no roles. */
static inline motif_role layout_role(const gasket_layout *self, const placement *motif) {
    return self->spec->compose.entries[motif->entry].role;
}

/* Writes the map from the shape's coordinates to each distinct symmetric copy of a motif, with its
 * origin in the tile, and returns how many there are. The first is the placement itself. */
size_t layout_copies(const gasket_layout *self, const placement *motif,
                     transform copies[TILING_MAX_COPIES]);

#endif
