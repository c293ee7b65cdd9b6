/* A pin is an edit of the layout that the spec would have without it. It takes the place of the
 * motif that is most like it, and displaces those that are in its way. So a spec with one pin more
 * gives the same print but for that change. */
#ifndef ENGINE_COMPOSE_PIN_EDITS_H
#define ENGINE_COMPOSE_PIN_EDITS_H

#include "engine/compose/fault.h"
#include "engine/compose/size_plan.h"

/* Checks the region's pins, puts them among the packing's motifs, and fills the space that they
 * leave. `fillers` is an array of size_range. Adds to `losses` the displaced motifs that a user
 * would notice had shrunk or gone. */
bool pin_edits_apply(packing *self, const size_limits *limits, const size_plan *plan,
                     const GArray *fillers, pin_losses *losses, compose_fault *fault);

#endif
