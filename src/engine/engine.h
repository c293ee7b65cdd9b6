/* The engine's one entry. It takes outlines and numbers (input.h), and gives placements, or an
 * account of why there are none. It reads no JSON and words no errors. docs/engine.md explains how
 * it works. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/compose/fault.h"
#include "engine/input.h"
#include "engine/placement.h"
#include "rule/area_rule.h"

typedef enum engine_status {
    ENGINE_DONE,
    ENGINE_HALTED,          /* some motif could not be placed */
    ENGINE_TOO_MANY_MOTIFS, /* every c and N that works would need more than `max_motifs` */
    ENGINE_NOT_COMPOSED,    /* what the spec asks of a print cannot be met */
    ENGINE_CANCELED,        /* by the monitor */
} engine_status;

/* Motif i of the region is placements[first + i]. */
typedef struct filled_region {
    area_rule rule; /* with the c and N that were used; it borrows the input's lead areas */
    /* Sizes were the composer's to choose, and `rule` only describes them roughly. */
    bool is_rule_chosen_freely;
    size_t first;
    size_t count;
} filled_region;

/* The search that got farthest, of those made at the last c and N to be tried. */
typedef struct engine_halt {
    size_t region;
    area_rule rule;
    size_t motif_count; /* that the region should have had */
    size_t placed;      /* which is also the index of the motif that could not be placed */
    unsigned searches;  /* how many were made at this c and N */
    bool is_proven;     /* the motif fits nowhere; otherwise the search ran out of samples */
    double suggested_c; /* with `suggested_n`, a rule that was tried and works; 0 if none did */
    double suggested_n;
} engine_halt;

typedef struct engine_output {
    engine_status status;
    /* Unless the status is ENGINE_DONE, these cover only the regions before the one that failed. */
    filled_region *regions;
    placement *placements;
    size_t placement_count;
    double trials; /* how many the papers' search, which samples everywhere, would expect to need */
    uint64_t restarts;
    pin_losses pin_losses;
    bool is_cut_short;   /* motifs reached their least size before the spec's `count` or `fill` */
    engine_halt halt;    /* if the status is ENGINE_HALTED */
    compose_fault fault; /* if it is ENGINE_NOT_COMPOSED */
} engine_output;

/* Places the motifs of every region. Whatever the status, the caller clears the output. */
engine_output engine_run(const engine_input *input);

void engine_output_clear(engine_output *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(engine_output, engine_output_clear)

#endif
