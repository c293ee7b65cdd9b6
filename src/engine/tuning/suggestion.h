/* Finding a c and an N that work, to suggest to someone whose own have halted. */
#ifndef ENGINE_TUNING_SUGGESTION_H
#define ENGINE_TUNING_SUGGESTION_H

#include "engine/tuning/restarts.h"

typedef enum suggestion_status {
    SUGGESTION_WORKS,
    SUGGESTION_FAILS,
    SUGGESTION_CANCELED, /* by the monitor */
} suggestion_status;

/* `halted` is the region that could not be filled, and `placed` is how many motifs it got. Sets
 * `suggestion` to a rule that has been run with the input's seed, in that region and every other
 * that takes its c and N from the same fields of the spec. */
suggestion_status suggestion_find(const region_context *halted, size_t placed,
                                  area_rule *suggestion);

#endif
