/* A run is the part of a size plan that one role has. Its entries take turns by weight, and each
 * appears at least once, if `max_count` allows. */
#ifndef ENGINE_COMPOSE_PLAN_RUN_H
#define ENGINE_COMPOSE_PLAN_RUN_H

#include "engine/compose/size_limits.h"

/* The area rule's exponent in a run whose sizes are only aims. It is typical of the papers. */
#define AIMED_RUN_C 1.3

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

/* One of a run's entries. */
typedef struct run_member {
    size_range sizes;  /* from its floor to its first size */
    size_range bounds; /* that it stays within, whatever a `count` or a firm rule asks */
    size_t uses;
} run_member;

typedef struct plan_run {
    const size_limits *limits;
    GArray *members; /* of run_member */
    bool is_of_heroes;
    double budget;    /* the share of the area that its footprints should cover */
    size_t max_count; /* of the draft's motifs, with those of earlier runs */
} plan_run;

/* Appends motifs at the sizes that `rule` gives their footprints. An entry leaves the run when
 * those fall below its floor. The run ends when all have left, its budget is covered, or the spec's
 * `fill` or `min_size` is reached. */
void plan_run_append_firm(plan_run *self, const area_rule *rule, plan_draft *draft);

/* Appends as many motifs as cover the budget. Each entry has an area rule of its own, which takes
 * it from its first size to its floor in that many motifs. Returns the first entry's N. */
double plan_run_append_aimed(plan_run *self, plan_draft *draft);

/* Likewise, but appends motifs up to `max_count`, all scaled so that they cover the budget. If so
 * many cannot be that small, it appends as many as fit at their least sizes. */
double plan_run_append_counted(plan_run *self, plan_draft *draft);

#endif
