/* Motifs that are placed by hand. pin_edits.h puts them into a print. */
#ifndef ENGINE_COMPOSE_PINS_H
#define ENGINE_COMPOSE_PINS_H

#include "engine/compose/fault.h"
#include "engine/compose/size_limits.h"

typedef struct numbered_pin {
    pin_spec pin;
    size_t index; /* in the spec's list */
} numbered_pin;

/* The region's pins, as numbered_pin. The caller frees the list. */
GArray *pins_list(const packing *self);

/* Where in the tile a pin's `at` lies. */
vec2 pin_position(const packing *self, vec2 at);

/* The motif that a pin describes, with no id. */
element pinned_element(const packing *self, const size_limits *limits, pin_spec pin);

/* Checks that the pins keep the spacing from each other, from their own copies, from the keep-outs
 * and from the edge of the region that `limits` are for. */
bool pins_check(const size_limits *limits, const GArray *pins, compose_fault *fault);

#endif
