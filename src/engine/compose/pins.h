/* Motifs that are placed by hand. pin_edits.h puts them into a print. */
#ifndef ENGINE_COMPOSE_PINS_H
#define ENGINE_COMPOSE_PINS_H

#include "engine/compose/fault.h"
#include "engine/compose/size_limits.h"

/* The indices of the region's pins, as size_t. The caller frees the list. */
GArray *pins_list(const packing *self);

/* The motif that a pin describes, with no id. */
element pinned_element(const packing *self, const size_limits *limits, pin_spec pin);

/* Checks that the region's pins keep the spacing from each other, from their own copies, from the
 * keep-outs and from the edge. `empty` holds only its keep-outs, and is left with the pins too. */
bool pins_check(packing *empty, const size_limits *limits, compose_fault *fault);

/* Whether the pin at `index` would pass that check too if it were `resized`. The packing may hold
 * anything. */
bool pins_admit_resized(const packing *self, const size_limits *limits, const element *resized,
                        size_t index);

#endif
