/* Finds the motifs that stand beside a motif, so that they can be given other colours than it. */
#ifndef LAYOUT_NEIGHBORHOOD_H
#define LAYOUT_NEIGHBORHOOD_H

#include "geometry/disc_grid.h"
#include "layout/layout.h"

/* An earlier motif, and how much the eye groups it with this one: 1 if they are only the spacing
 * apart and of one size, and less otherwise. */
typedef struct nearby_motif {
    size_t placement;
    double nearness;
} nearby_motif;

typedef struct neighborhood {
    const gasket_layout *layout;
    disc_grid grid; /* of the visited motifs' copies in the tile */
    GArray *copies; /* by their ids in the grid */
    GArray *nearby; /* of nearby_motif: the answer of the latest visit */
} neighborhood;

neighborhood neighborhood_make(const gasket_layout *layout);
void neighborhood_clear(neighborhood *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(neighborhood, neighborhood_clear)

/* Sets `nearby` to the motifs near this placement, of those that have been visited before it. */
void neighborhood_visit(neighborhood *self, size_t placement_index);

#endif
