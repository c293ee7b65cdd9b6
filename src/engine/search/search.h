/* One search: a single run of the papers' algorithm, in one region, at a given c and N. */
#ifndef ENGINE_SEARCH_SEARCH_H
#define ENGINE_SEARCH_SEARCH_H

#include "engine/placement.h"
#include "engine/search/prepared_input.h"
#include "rule/area_rule.h"

/* Tells a monitor how far the whole layout has got, when a search is only one part of the work. All
 * three numbers are shares of the whole. */
typedef struct search_progress {
    gasket_monitor monitor;
    double start;    /* where this search's part begins */
    double share;    /* how long its part is */
    double reported; /* the highest value so far, so that progress never goes back on a restart */
} search_progress;

typedef struct search_request {
    const prepared_input *prepared; /* the engine's input, with its shapes measured */
    size_t region;                  /* an index into the input's regions */
    double area; /* that the motifs share out: the region's, or one fundamental domain's */
    area_rule rule;
    size_t count; /* of motifs to place; at least 1 */
    random_stream random;
    search_budget budget;  /* the samples it may take, which grow as motifs are placed */
    uint64_t sample_limit; /* the search stops after this many samples, whatever its budget */
    placement *placements; /* receives `count` placements; may be NULL */
    double *motif_trials;  /* receives each motif's part of the outcome's `trials`; may be NULL */
    search_progress *progress;
} search_request;

/* A search has halted if its status is SEARCH_NO_POSITION or SEARCH_OVER_BUDGET. */
typedef enum search_status {
    SEARCH_DONE,
    SEARCH_NO_POSITION, /* the next motif provably fits nowhere */
    SEARCH_OVER_BUDGET,
    SEARCH_OVER_LIMIT, /* of `sample_limit` */
    SEARCH_CANCELED,
} search_status;

/* This search samples only where a motif may still fit. The papers' search samples the whole
 * region, and so needs more tries. */
typedef struct search_outcome {
    search_status status;
    size_t placed;
    uint64_t samples; /* how many positions this search sampled */
    double trials;    /* how many the papers' search would expect to need for the same motifs */
} search_outcome;

search_outcome search_run(const search_request *request);

/* Reports that `done` of the whole is done. Returns false if the monitor cancels the work. */
bool search_progress_report(search_progress *self, double done);

#endif
