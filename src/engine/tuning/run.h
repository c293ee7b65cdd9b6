/* Filling a region at a given c and N, starting again as often as that is worthwhile. */
#ifndef ENGINE_TUNING_RUN_H
#define ENGINE_TUNING_RUN_H

#include "engine/search/search.h"

typedef struct region_task {
    const plan *plan;
    size_t region;
    double area; /* the A of the area rule */
    uint64_t most_motifs;
    progress *progress;
} region_task;

typedef struct run_outcome {
    search_outcome best; /* of the search that got farthest */
    unsigned restarts;
} run_outcome;

/* A request for all the motifs that the spec's stop rules give at this c and N, with the usual
 * effort and no ceiling. Its count may be over the task's limit. */
search_request run_request(const region_task *task, double c, double n);

/* The request's ceiling holds for all its searches together, and its random stream is ignored. */
run_outcome run_with_restarts(search_request request);

#endif
