/* Evens out the space between a packing's motifs, by moving, turning and growing them one at a
 * time. */
#ifndef ENGINE_COMPOSE_RELAX_H
#define ENGINE_COMPOSE_RELAX_H

#include "engine/compose/packing.h"

/* Takes one step with `subject`, which the packing must admit, and still does afterwards. The
 * packing itself is not changed. Returns false if the subject has all but come to rest. */
bool relax_element(packing *self, element *subject);

/* Takes a step with every motif that is not fixed, up to `sweeps` times over. */
void relax_packing(packing *self, unsigned sweeps);

/* Likewise, but only with those from the id `first` on. */
void relax_packing_from(packing *self, uint32_t first, unsigned sweeps);

/* The rotation that a motif's orientation gives it where it lies. */
vec2 element_rotation(packing *self, const element *subject);

/* Moves a motif, and turns it too if its orientation depends on where it lies. */
void element_move(packing *self, element *subject, vec2 step);

#endif
