/* Puts a region's motifs, but for the fillers, into a packing: at random, or evenly. */
#ifndef ENGINE_COMPOSE_ARRANGE_H
#define ENGINE_COMPOSE_ARRANGE_H

#include "engine/compose/size_plan.h"

/* Whether it is enough to place the required motifs, since only the status is wanted. */
bool arrange_may_stop_early(const packing *self);

/* Carries out a plan in an empty packing. If a required motif finds no room, this sets `stuck` to
 * its index in the plan, and returns false. It returns false too if the work is canceled. */
bool arrange_plan(packing *self, const size_plan *plan, size_t *stuck);

/* In an even arrangement, adds a plan's extras wherever they fit, and relaxes the packing. */
void add_extras(packing *self, const GArray *extras);

/* Adds what the papers' search has placed to an empty packing, evening it out if the spec asks.
 * Sizes do not change, and a motif on a site stays on it. */
void arrange_searched(packing *self, const placement *placements, size_t count);

/* Relaxes the packing until the motifs that are below their least size reach it, and drops those
 * that do not. If one of them is required, returns its id instead; otherwise ELEMENT_NO_ID. */
uint32_t arrange_finish(packing *self);

#endif
