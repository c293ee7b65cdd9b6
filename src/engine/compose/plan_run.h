/* A run is the part of a size plan that one role has: its entries take turns by weight, while sizes
 * fall by an area rule. An entry leaves the run when sizes fall below its floor. The run ends when
 * all have left, a stop rule is reached, or its footprints have covered its budget. Every entry
 * appears at least once, if `max_count` allows. */
#ifndef ENGINE_COMPOSE_PLAN_RUN_H
#define ENGINE_COMPOSE_PLAN_RUN_H

#include "engine/compose/size_limits.h"

typedef struct planned_motif {
    size_range sizes; /* it aims for the largest, and must reach the least */
    bool is_required; /* otherwise it is left out if it cannot */
} planned_motif;

/* The motifs that have been planned so far. */
typedef struct plan_draft {
    GArray *motifs;   /* of planned_motif */
    double footprint; /* theirs together, as a share of the area */
    double fill;      /* likewise, of their outlines */
} plan_draft;

typedef struct plan_run {
    const size_limits *limits;
    motif_role role;
    bool is_firm;     /* every motif must have just the rule's size */
    area_rule rule;   /* gives footprints, as shares of the area */
    size_t start;     /* the rule's index for the run's first motif */
    double budget;    /* a share of the area */
    size_t max_count; /* of the draft's motifs, with those of earlier runs */
    bool must_reach_max_count; /* entries stay at their floor instead of leaving */
    double floor_area;         /* of an outline, for an entry with no `min_size` of its own */
    double max_span, max_area; /* besides each entry's own limit; they may be infinite */
} plan_run;

/* An entry's floor in the run, and its largest size there. */
size_range plan_run_range(const plan_run *self, size_t entry);

void plan_run_append(const plan_run *self, plan_draft *draft);

/* Gives the run the rule that starts at `first_share` and just covers its budget, and appends it. */
void plan_run_solve_and_append(plan_run *self, double first_share, plan_draft *draft);

#endif
