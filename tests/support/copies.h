/* Every copy of a layout's motifs as a reference polygon, for checks by brute force. A painted
 * keep-out is listed like a motif. */
#ifndef SUPPORT_COPIES_H
#define SUPPORT_COPIES_H

#include "layout/layout.h"
#include "support/reference.h"

/* One copy of a motif, in the tile's coordinates. */
typedef struct checked_copy {
    size_t motif;      /* the index of its placement */
    transform to_tile; /* from the shape's coordinates */
    reference *polygon;
    box bounds;
} checked_copy;

/* The copies whose origins lie in the tile, as a list of checked_copy that the caller frees. */
GArray *copies_in_tile(const gasket_layout *layout);

/* Those, and after them each of their lattice translates that may come within `margin` of the tile
 * or of one of them. */
GArray *copies_around_tile(const gasket_layout *layout, double margin);

#endif
