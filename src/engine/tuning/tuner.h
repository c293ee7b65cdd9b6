/* How version 1 of the engine chooses which c and N to try first, when the spec leaves either as
 * `auto`. */
#ifndef ENGINE_TUNING_TUNER_H
#define ENGINE_TUNING_TUNER_H

#include "engine/tuning/candidates.h"

/* The candidates are pairs of c and N, numbered from 0, the easiest. Sets `index` to the hardest
 * that short test searches predict to finish quickly without halting, or to 0 if none is. The tests
 * ignore the seed, so a new seed nearly always keeps c and N. Returns false if the monitor cancels
 * the work. */
bool tuner_choose(const candidate_list *candidates, int *index);

#endif
