/* Measures how much of the regions a new layout's motifs cover. */
#ifndef LAYOUT_COVER_H
#define LAYOUT_COVER_H

#include "layout/layout.h"

/* Sets the layout's `cover`. Where motifs run off the tile, it corrects the result's `fill` too,
 * since only what shows counts. The shapes must be freshly built, and so know their gap's area. */
void layout_measure_cover(gasket_layout *self);

#endif
