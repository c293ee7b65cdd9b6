/* Telling why a region could not be filled, and what would work. */
#ifndef ENGINE_TUNING_HALT_H
#define ENGINE_TUNING_HALT_H

#include "engine/tuning/run.h"

/* `tasks` has one entry for each region, and `failed` is the last request that was run. Sets the
 * error `halted`, with a c and an N that have been tried if any can be found. */
void halt_explain(const region_task *tasks, size_t task_count, const search_request *failed,
                  run_outcome run, gasket_error *error);

#endif
