/* Which motifs lie in the holes of others, as small hoops do inside a large one. */
#ifndef LAYOUT_NESTING_H
#define LAYOUT_NESTING_H

#include "layout/layout.h"

/* For each placement, its nesting depth: 0 if no motif lies in a hole of it, and otherwise one more
 * than the greatest depth of those that do, up to 255. The caller frees the array. */
uint8_t *layout_nesting_depths(const gasket_layout *self);

#endif
