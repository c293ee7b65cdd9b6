/* Lists a run's motifs, and solves for the rule of a run that may choose its own. */
#include "engine/compose/plan_run.h"

/* An entry's default floor is at most this share of its largest size, so that its sizes vary. */
#define MAX_FLOOR_SHARE 0.62

/* Where sizes are only aims, a motif may end at this share of its aim, though not far below its
 * floor. A hero has less leeway, so that it stays larger than the secondaries. */
#define MOTIF_TOLERANCE 0.4
#define HERO_TOLERANCE 0.88

/* A solved rule has this c, which is typical of the papers. Its N is found by bisection. */
#define SOLVED_RULE_C 1.3
enum { SOLVING_STEPS = 18 };

size_range plan_run_range(const plan_run *self, size_t entry) {
    const size_limits *limits = self->limits;
    size_range range = size_limits_promised(limits, entry);
    if (!self->is_firm) {
        double max = maths_min(self->max_span / size_limits_span(limits, entry, 1),
                               sqrt(self->max_area / size_limits_area(limits, entry, 1)));
        range.max_scale = maths_clamp(max, range.min_scale, size_limits_largest(limits, entry));
    }
    if (packing_entry(limits->packing, entry)->min_span == 0) {
        double floor_scale = sqrt(self->floor_area / size_limits_area(limits, entry, 1));
        range.min_scale =
            maths_max(range.min_scale, maths_min(floor_scale, MAX_FLOOR_SHARE * range.max_scale));
    }
    return range;
}

/* Whether the spec's `fill`, or its `min_size` as a ratio, ends the run before this share. */
static bool is_stop_reached(const plan_run *self, const plan_draft *draft, double share) {
    stop_rules stop = self->limits->packing->prepared->input->parameters.stop;
    double least_share = stop.min_size * stop.min_size * area_rule_share(&self->rule, 0);
    return (self->is_firm && share < least_share) || (stop.fill > 0 && draft->fill >= stop.fill);
}

/* One of the run's entries. */
typedef struct run_member {
    size_range range;
    double floor_share; /* its footprint at its floor */
    double weight;
    size_t uses;
} run_member;

/* The member that is furthest behind its weight, of those whose floor is below `share`. Those that
 * have not appeared come first, whatever the size. NULL if none is left. */
static run_member *choose_member(GArray *members, double share) {
    run_member *chosen = NULL;
    double earliest = INFINITY;
    for (guint k = 0; k < members->len; k++) {
        run_member *member = &g_array_index(members, run_member, k);
        if (member->uses == 0) {
            return member;
        }
        double turn = ((double)member->uses + 0.5) / member->weight;
        if (share > member->floor_share && turn < earliest) {
            earliest = turn;
            chosen = member;
        }
    }
    return chosen;
}

static planned_motif plan_motif(const plan_run *self, const run_member *member, double share) {
    const size_limits *limits = self->limits;
    size_range range = member->range;
    double scale = size_limits_scale(limits, range.entry, share * limits->area);
    scale = maths_clamp(scale, range.min_scale, range.max_scale);
    double min_scale = size_limits_promised(limits, range.entry).min_scale;
    if (member->uses == 0 && !self->is_firm) {
        min_scale = maths_min(size_limits_least_visible(limits, range.entry), range.max_scale);
        scale = maths_max(scale, min_scale);
    }
    double tolerated = self->role == ROLE_HERO
                           ? HERO_TOLERANCE * scale
                           : maths_max(MOTIF_TOLERANCE * scale, HERO_TOLERANCE * range.min_scale);
    bool is_counted = limits->packing->prepared->input->parameters.stop.count > 0 &&
                      (self->must_reach_max_count || self->role == ROLE_HERO);
    return (planned_motif){
        .sizes = {range.entry, self->is_firm ? scale : maths_max(min_scale, tolerated), scale},
        .is_required = member->uses == 0 || self->is_firm || is_counted,
    };
}

/* The caller frees the list. */
static GArray *list_members(const plan_run *self) {
    const size_limits *limits = self->limits;
    GArray *members = g_array_new(false, false, sizeof(run_member));
    for (size_t entry = 0; entry < limits->packing->prepared->input->sequence_length; entry++) {
        const entry_parameters *own = packing_entry(limits->packing, entry);
        if (own->role == self->role) {
            run_member added = {.range = plan_run_range(self, entry), .weight = own->weight};
            if (!self->must_reach_max_count) {
                added.floor_share = size_limits_share(limits, entry, added.range.min_scale);
            }
            g_array_append_val(members, added);
        }
    }
    return members;
}

void plan_run_append(const plan_run *self, plan_draft *draft) {
    const size_limits *limits = self->limits;
    g_autoptr(GArray) members = list_members(self);
    double end = self->must_reach_max_count ? INFINITY : draft->footprint + self->budget;
    for (size_t index = self->start; draft->motifs->len < self->max_count; index++) {
        double share = area_rule_share(&self->rule, index);
        bool is_over = draft->footprint >= end || is_stop_reached(self, draft, share);
        run_member *member = choose_member(members, is_over ? 0 : share);
        if (!member) {
            return;
        }
        planned_motif added = plan_motif(self, member, share);
        g_array_append_val(draft->motifs, added);
        member->uses++;
        size_range sizes = added.sizes;
        draft->footprint += size_limits_share(limits, sizes.entry, sizes.max_scale);
        draft->fill += size_limits_area(limits, sizes.entry, sizes.max_scale) / limits->area;
    }
}

/* A higher N makes sizes fall more slowly, and so covers more. */
void plan_run_solve_and_append(plan_run *self, double first_share, plan_draft *draft) {
    const plan_draft before = *draft;
    guint length = draft->motifs->len;
    double low = 0; /* these bound the logarithm of N */
    double high = maths_log(ENGINE_MAX_N);
    for (int step = 0; step <= SOLVING_STEPS; step++) {
        double middle = step < SOLVING_STEPS ? (low + high) / 2 : low;
        double n = ceil(maths_exp(middle) * 100) / 100;
        self->rule = (area_rule){
            .c = SOLVED_RULE_C, .n = n, .factor = first_share * maths_pow(n, SOLVED_RULE_C)};
        *draft = before;
        g_array_set_size(draft->motifs, length);
        plan_run_append(self, draft);
        if (draft->footprint - before.footprint >= self->budget) {
            high = middle;
        } else {
            low = middle;
        }
    }
}
