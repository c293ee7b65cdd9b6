/* Engine 1's choice of which c and N to try first, when the spec leaves either as `auto`. */
#ifndef ENGINE_TUNING_TUNER_H
#define ENGINE_TUNING_TUNER_H

#include "engine/tuning/candidates.h"

/* Sets `index` to the hardest candidate that short test searches predict to finish quickly without
 * halting, or to 0 if none is. They ignore the seed, so a new seed nearly always keeps c and N.
 * Returns false if the monitor cancels the work. */
bool tuner_choose(const candidate_list *candidates, int *index);

#endif
