/* Chooses the entry and the size of every motif of a region but the fillers, largest first. Sizes
 * follow the area rule, applied to footprints, and are then kept within each entry's limits.
 *
 * A plan is firm if the spec gives c, N, `first_area`, `lead_areas` or `fill`: every motif must
 * then have its size. Otherwise sizes are only aims. A motif may end smaller, or be left out if
 * nothing promises it. */
#ifndef ENGINE_COMPOSE_SIZE_PLAN_H
#define ENGINE_COMPOSE_SIZE_PLAN_H

#include "engine/compose/plan_run.h"

typedef enum plan_status {
    PLAN_READY,
    PLAN_RUNS_OUT,   /* sizes dwindle to nothing before the spec's `count` or `fill` is reached */
    PLAN_OVER_COUNT, /* even as specks, the spec's `count` of motifs would not fit */
    PLAN_CROWDED,    /* the required motifs add up to more than the region */
    PLAN_TOO_LONG,   /* it has more motifs than the limit */
} plan_status;

typedef struct size_plan {
    plan_status status;
    bool is_firm;
    bool is_cut_short; /* motifs reach their least size before the spec's `count` or `fill` */
    area_rule rule;    /* of the last motifs, if each role has its own */
    GArray *motifs;    /* of planned_motif */
    size_t largest;    /* the index of the motif whose least size is the largest */
    GArray *extras;    /* of size_range: more motifs that may go wherever there is room left */
} size_plan;

/* Makes plan number `attempt`, or returns false if there are not so many. Later ones are easier to
 * carry out. The caller clears the plan either way. */
bool size_plan_make(size_plan *self, const size_limits *limits, unsigned attempt);

void size_plan_clear(size_plan *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(size_plan, size_plan_clear)

#endif
