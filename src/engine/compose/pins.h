/* Motifs that are placed by hand.
 *
 * A pin is an edit of the layout that the spec would have without it. It takes the place of the
 * motif that is most like it, and displaces those that are in its way; no other moves. So a spec
 * with one pin more, or one pin moved, gives the same print but for that change. */
#ifndef ENGINE_COMPOSE_PINS_H
#define ENGINE_COMPOSE_PINS_H

#include "engine/compose/fault.h"
#include "engine/compose/size_limits.h"

/* Checks that the region's pins keep the spacing from each other, from their own copies, from the
 * keep-outs and from the edge. `empty` holds only its keep-outs, and is left holding the pins too.
 */
bool pins_check(packing *empty, const size_limits *limits, compose_fault *fault);

/* Puts the region's pins, which have been checked, among the packing's motifs. Adds to `shrunk` the
 * number of displaced motifs that found room only at a smaller size. */
bool pins_apply(packing *self, const size_limits *limits, size_t *shrunk, compose_fault *fault);

#endif
