/* One run of the papers' algorithm in one region. */
#ifndef ENGINE_SEARCH_SEARCH_H
#define ENGINE_SEARCH_SEARCH_H

#include "engine/plan.h"

/* When a search gives up. It is counted in draws, never in time, so outcomes are reproducible. */
typedef struct effort {
    uint64_t allowance; /* draws to begin with */
    uint64_t per_motif; /* and more for each motif placed */
} effort;

/* Passes progress on as one part of a longer task, and never lets it go back. */
typedef struct progress {
    gasket_monitor monitor;
    double done;  /* before this search */
    double share; /* of this search */
    double shown;
} progress;

typedef struct search_request {
    const plan *plan;
    size_t region;
    double area; /* the A of the area rule */
    area_rule rule;
    size_t count;
    random_stream random;
    effort effort;
    uint64_t ceiling;      /* the search is cut short after this many draws, whatever its effort */
    placement *placements; /* takes `count` of them; NULL if only the outcome matters */
    double *trials;        /* likewise takes the trials of each motif */
    progress *progress;
} search_request;

typedef enum search_end {
    SEARCH_DONE,
    SEARCH_NO_ROOM, /* the next motif fits nowhere */
    SEARCH_GAVE_UP,
    SEARCH_CUT_SHORT,
    SEARCH_CANCELED,
} search_end;

typedef struct search_outcome {
    search_end end;
    size_t placed;
    uint64_t draws;
    double trials; /* that the papers' search would expect to need */
} search_outcome;

search_outcome search_run(const search_request *request);

#endif
