/* Lists a run's motifs, and solves by bisection for the number or the scale that covers a budget.
 */
#include "engine/compose/plan_run.h"

/* Where sizes are only aims, a motif may end at this share of its aim, though not far below its
 * floor. A hero has less leeway, so that it stays larger than the secondaries. */
#define MOTIF_TOLERANCE 0.4
#define HERO_TOLERANCE 0.88

/* The range and the precision of the search for the scale of a counted run. */
#define MIN_RUN_SCALE 1e-3
#define MAX_RUN_SCALE 20
enum { SCALE_STEPS = 14 };

static run_member *member_at(const plan_run *self, guint index) {
    return &g_array_index(self->members, run_member, index);
}

/* The member that is furthest behind its weight, of those whose floor is below the footprint
 * `share`. Those that have not appeared come first, whatever the size. NULL if none is left. */
static run_member *choose_member(const plan_run *self, double share) {
    run_member *chosen = NULL;
    double earliest = INFINITY;
    for (guint k = 0; k < self->members->len; k++) {
        run_member *member = member_at(self, k);
        if (member->uses == 0) {
            return member;
        }
        size_t entry = member->sizes.entry;
        double weight = packing_entry(self->limits->packing, entry)->weight;
        double turn = ((double)member->uses + 0.5) / weight;
        if (turn < earliest &&
            (isinf(share) ||
             share > size_limits_share(self->limits, entry, member->sizes.min_scale))) {
            earliest = turn;
            chosen = member;
        }
    }
    return chosen;
}

static void append_motif(const plan_run *self, run_member *member, planned_motif added,
                         plan_draft *draft) {
    const size_limits *limits = self->limits;
    size_range sizes = added.sizes;
    g_array_append_val(draft->motifs, added);
    member->uses++;
    draft->footprint += size_limits_share(limits, sizes.entry, sizes.max_scale);
    draft->fill += size_limits_area(limits, sizes.entry, sizes.max_scale) / limits->area;
}

void plan_run_append_firm(plan_run *self, const area_rule *rule, plan_draft *draft) {
    const size_limits *limits = self->limits;
    stop_rules stop = limits->packing->prepared->input->parameters.stop;
    double least_share = stop.min_size * stop.min_size * area_rule_share(rule, 0);
    double end = draft->footprint + self->budget;
    while (draft->motifs->len < self->max_count) {
        double share = area_rule_share(rule, draft->motifs->len);
        bool is_over = draft->footprint >= end || share < least_share ||
                       (stop.fill > 0 && draft->fill >= stop.fill);
        run_member *member = choose_member(self, is_over ? 0 : share);
        if (!member) {
            return;
        }
        size_t entry = member->sizes.entry;
        double scale = maths_clamp(size_limits_scale(limits, entry, share * limits->area),
                                   member->bounds.min_scale, member->bounds.max_scale);
        append_motif(self, member, (planned_motif){{entry, scale, scale}, true}, draft);
    }
}

/* The area rule has footprints fall as (1 + i / N)^-c. This is the i / N at which a member's have
 * fallen from its first size to its floor. */
static double extent_of(const plan_run *self, const run_member *member) {
    size_range sizes = member->sizes;
    double ratio = size_limits_share(self->limits, sizes.entry, sizes.max_scale) /
                   size_limits_share(self->limits, sizes.entry, sizes.min_scale);
    return maths_pow(ratio, 1 / AIMED_RUN_C) - 1;
}

/* How an aimed run is sized. */
typedef struct run_sizing {
    size_t count;
    double factor; /* by which every motif is scaled */
    bool is_count_promised;
} run_sizing;

/* `progress` runs from 0 at the run's first motif to 1 at its end. */
static planned_motif aim_motif(const plan_run *self, const run_member *member, run_sizing sizing,
                               double progress) {
    const size_limits *limits = self->limits;
    size_range sizes = member->sizes;
    double share = size_limits_share(limits, sizes.entry, sizes.max_scale) *
                   maths_pow(1 + progress * extent_of(self, member), -AIMED_RUN_C);
    double scale = sizing.factor * size_limits_scale(limits, sizes.entry, share * limits->area);
    double least = member->bounds.min_scale;
    scale = maths_clamp(scale, least, member->bounds.max_scale);
    double floor_scale = maths_min(sizing.factor * sizes.min_scale, scale);
    least = maths_max(least, self->is_of_heroes ? HERO_TOLERANCE * scale
                                                : maths_max(MOTIF_TOLERANCE * scale,
                                                            HERO_TOLERANCE * floor_scale));
    if (member->uses == 0 && !sizing.is_count_promised) {
        least = maths_max(least, size_limits_least_visible(limits, sizes.entry));
    }
    return (planned_motif){.sizes = {sizes.entry, least, maths_max(scale, least)},
                           .is_required = member->uses == 0 || sizing.is_count_promised};
}

/* Replaces what follows the first `length` motifs of `before` by the run at this sizing. Returns
 * whether that keeps within the budget. */
static bool try_sizing(plan_run *self, run_sizing sizing, plan_draft before, guint length,
                       plan_draft *draft) {
    *draft = before;
    g_array_set_size(draft->motifs, length);
    for (guint k = 0; k < self->members->len; k++) {
        member_at(self, k)->uses = 0;
    }
    for (size_t k = 0; k < sizing.count; k++) {
        run_member *member = choose_member(self, INFINITY);
        append_motif(self, member,
                     aim_motif(self, member, sizing, (double)k / (double)sizing.count), draft);
    }
    return draft->footprint - before.footprint <= self->budget;
}

static double first_member_n(const plan_run *self, size_t count) {
    double extent = maths_max(extent_of(self, member_at(self, 0)), 1e-9);
    return maths_clamp(round((double)count / extent * 100) / 100, 1, ENGINE_MAX_N);
}

/* Appends as many motifs as keep within the budget at this `factor`. */
static double append_as_many_as_fit(plan_run *self, double factor, bool is_promised,
                                    plan_draft *draft) {
    const plan_draft before = *draft;
    guint length = draft->motifs->len;
    size_t room = self->max_count - MIN(length, self->max_count);
    size_t fits = MIN(self->members->len, room);
    size_t too_many = room + 1;
    while (fits + 1 < too_many) {
        size_t count = MIN(2 * fits + 1, (fits + too_many) / 2);
        if (try_sizing(self, (run_sizing){count, factor, is_promised}, before, length, draft)) {
            fits = count;
        } else {
            too_many = count;
        }
    }
    try_sizing(self, (run_sizing){fits, factor, is_promised}, before, length, draft);
    return first_member_n(self, fits);
}

double plan_run_append_aimed(plan_run *self, plan_draft *draft) {
    /* With a `count`, what the heroes lose the secondaries could not make up. */
    bool is_promised =
        self->is_of_heroes && self->limits->packing->prepared->input->parameters.stop.count > 0;
    return append_as_many_as_fit(self, 1, is_promised, draft);
}

double plan_run_append_counted(plan_run *self, plan_draft *draft) {
    const plan_draft before = *draft;
    guint length = draft->motifs->len;
    size_t count = self->max_count - MIN(length, self->max_count);
    double fits = MIN_RUN_SCALE;
    double too_large = MAX_RUN_SCALE;
    if (!try_sizing(self, (run_sizing){count, fits, true}, before, length, draft)) {
        try_sizing(self, (run_sizing){0}, before, length, draft); /* takes them out again */
        return append_as_many_as_fit(self, MIN_RUN_SCALE, false, draft);
    }
    for (int step = 0; step < SCALE_STEPS; step++) {
        double factor = sqrt(fits * too_large);
        if (try_sizing(self, (run_sizing){count, factor, true}, before, length, draft)) {
            fits = factor;
        } else {
            too_large = factor;
        }
    }
    try_sizing(self, (run_sizing){count, fits, true}, before, length, draft);
    return first_member_n(self, count);
}
