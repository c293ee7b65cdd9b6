/* A plan is a run of heroes and then a run of the other motifs. This file sets each run up: its
 * budget, its first size and its floor.
 *
 * A firm plan takes all its sizes from one area rule. Otherwise each run has its own, which starts
 * at a pleasing size. The constants are matters of taste, chosen by looking at prints. */
#include "engine/compose/size_plan.h"

/* The share of the region that footprints should cover. Without spacing, motifs need air; where
 * they run off the edge, part of them lies outside. */
#define EVEN_BUDGET 0.72
#define RANDOM_BUDGET 0.54
#define UNSPACED_BUDGET_FACTOR 0.8
#define CROSSING_BUDGET_FACTOR 1.12
#define HEROES_BUDGET_SHARE 0.52
#define MIN_LAST_BUDGET_SHARE 0.1 /* is left for the secondaries, however large the heroes are */
#define MAX_POSSIBLE_COVER 0.92   /* discs of one size cannot pack tighter */

/* Each attempt after the first aims at this much less. */
#define EASING_FACTOR 0.85
enum { MAX_ATTEMPTS = 8 };

/* Default floors, as shares of the first motif's size, and at most of the run's first motif's. */
#define HERO_FLOOR 0.66
#define MOTIF_FLOOR 0.26
#define RUN_FLOOR 0.62

#define SECONDARY_START 0.82 /* as a share of the smallest hero's size */
#define EXTRA_SIZE_RATIO 1.4 /* an extra may be this many times the floor */

/* The first motif's footprint is at most this many times what each entry would get if they shared
 * the budget equally. With a `count`, it is between these multiples of the mean footprint. */
#define MAX_FIRST_PER_ENTRY 1.5
#define MIN_FIRST_PER_MEAN 1.3
#define MAX_FIRST_PER_MEAN 14

/* What a firm plan tries for a c that is `auto`. A higher c comes after a lower one for the sake of
 * a `fill`, which with spacing may be out of the lower one's reach. */
static const double AUTO_C[] = {1.45, 1.6, 1.9, 2.5, 4, 1.36, 1.28, 1.2, 1.13, 1.07};
#define AUTO_N_FACTOR 1.35

typedef struct planner {
    const size_limits *limits;
    const engine_input *input;
    stop_rules stop;
    size_plan *plan;
    plan_draft draft;
    double first_area;     /* of the outline that sets the scale of the whole print */
    bool has_stated_floor; /* the last run may stop at a size that the spec gives */
} planner;

static bool is_in_run(const plan_run *run, size_t entry) {
    return packing_entry(run->limits->packing, entry)->role == run->role;
}

static plan_run unbounded_run(const planner *self, motif_role role) {
    return (plan_run){
        .limits = self->limits, .role = role, .max_span = INFINITY, .max_area = INFINITY};
}

/* The footprint of a run's first motif, as a share: the largest that any of its entries wants. */
static double preferred_share(const planner *self, const plan_run *run) {
    double share = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (is_in_run(run, entry)) {
            double scale = maths_min(size_limits_first(self->limits, entry),
                                     plan_run_range(run, entry).max_scale);
            share = maths_max(share, size_limits_share(self->limits, entry, scale));
        }
    }
    return share;
}

/* The outline's area of a run's plumpest entry, at this footprint. */
static double largest_area_at(const planner *self, const plan_run *run, double share) {
    const size_limits *limits = self->limits;
    double area = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (is_in_run(run, entry)) {
            double scale = maths_min(size_limits_scale(limits, entry, share * limits->area),
                                     size_limits_promised(limits, entry).max_scale);
            area = maths_max(area, size_limits_area(limits, entry, scale));
        }
    }
    return area;
}

/* Whether anything but the default floor says when to stop. With fillers, the spec's `min_size` is
 * there for them, and the other motifs should not dwindle to it. */
static bool has_stop_rule(const planner *self) {
    bool stops_by_span =
        self->input->parameters.compose.min_span > 0 && self->limits->role_counts[ROLE_FILLER] == 0;
    return stops_by_span || self->stop.count > 0 || self->stop.fill > 0 || self->stop.min_size > 0;
}

/* Sets the default floor of a run whose first motif has this footprint. */
static void set_floor(planner *self, plan_run *run, double first_share, bool is_last) {
    double run_area = largest_area_at(self, run, first_share);
    if (self->draft.motifs->len == 0) {
        self->first_area = run_area;
    }
    if (is_last && has_stop_rule(self)) {
        /* A motif much narrower than the spacing is no motif at all. */
        double speck = self->input->parameters.compose.spacing / 4;
        double ratio = run->is_firm ? 0 : self->stop.min_size;
        run->floor_area = maths_max(ratio * ratio * self->first_area, speck * speck);
    } else {
        double ratio = is_last ? MOTIF_FLOOR : HERO_FLOOR;
        run->floor_area =
            maths_min(ratio * ratio * self->first_area, RUN_FLOOR * RUN_FLOOR * run_area);
    }
}

/* Keeps the next run's motifs smaller than every motif so far, in both span and area. */
static void stay_below_planned(const planner *self, plan_run *run) {
    for (guint k = 0; k < self->draft.motifs->len; k++) {
        size_range sizes = g_array_index(self->draft.motifs, planned_motif, k).sizes;
        double scale = SECONDARY_START * sizes.max_scale;
        run->max_span = maths_min(run->max_span, size_limits_span(self->limits, sizes.entry, scale));
        run->max_area = maths_min(run->max_area, size_limits_area(self->limits, sizes.entry, scale));
    }
}

static void list_extras(planner *self, const plan_run *run) {
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        size_range range = plan_run_range(run, entry);
        if (is_in_run(run, entry) && range.min_scale > 0) {
            range.max_scale = maths_min(range.max_scale, EXTRA_SIZE_RATIO * range.min_scale);
            g_array_append_val(self->plan->extras, range);
        }
    }
}

/* If the spec's `count` fits the run's budget with every motif above its floor, this makes the run
 * reach it, and returns a first footprint at which so many neither rattle about nor are mostly at
 * the floor. Otherwise it returns `first_share`, and sizes will reach the floor first. */
static double aim_at_count(const planner *self, plan_run *run, double first_share) {
    double floor_share = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (is_in_run(run, entry)) {
            double scale = plan_run_range(run, entry).min_scale;
            floor_share += size_limits_share(self->limits, entry, scale) /
                           (double)self->limits->role_counts[run->role];
        }
    }
    double mean = run->budget / (double)MAX(run->max_count - self->draft.motifs->len, 1);
    run->must_reach_max_count = floor_share < mean && self->stop.min_size == 0;
    if (!run->must_reach_max_count) {
        return first_share;
    }
    double max = floor_share > 0 ? floor_share + MAX_FIRST_PER_MEAN * (mean - floor_share) : INFINITY;
    return maths_min(maths_max(first_share, MIN_FIRST_PER_MEAN * mean), max);
}

static void append_solved_run(planner *self, plan_run *run, bool is_last) {
    stay_below_planned(self, run);
    double entry_count = (double)self->limits->role_counts[run->role];
    double first_share =
        maths_min(preferred_share(self, run), MAX_FIRST_PER_ENTRY * run->budget / entry_count);
    set_floor(self, run, first_share, is_last);
    if (is_last && self->stop.count > 0) {
        first_share = aim_at_count(self, run, first_share);
    } else if (is_last) {
        list_extras(self, run);
    }
    plan_run_solve_and_append(run, first_share, &self->draft);
    self->plan->rule = area_rule_make(run->rule.c, run->rule.n, NULL, 0);
}

/* Plans the motifs of one role. `budget` is for all the roles together. */
static void append_role(planner *self, motif_role role, double budget) {
    const size_t *counts = self->limits->role_counts;
    bool is_last = role != ROLE_HERO || counts[ROLE_SECONDARY] == 0;
    size_t count = self->stop.count > 0 ? (size_t)self->stop.count : SIZE_MAX;
    plan_run run = unbounded_run(self, role);
    if (is_last) {
        run.budget = maths_max(budget - self->draft.footprint, MIN_LAST_BUDGET_SHARE * budget);
        run.max_count = count;
    } else {
        run.budget = HEROES_BUDGET_SHARE * budget;
        run.max_count = MAX(count / 3, counts[ROLE_HERO]);
    }
    run.max_count = MIN(run.max_count, self->limits->packing->max_motifs + 1);
    for (size_t entry = 0; is_last && entry < self->input->sequence_length; entry++) {
        self->has_stated_floor |=
            is_in_run(&run, entry) && size_limits_promised(self->limits, entry).min_scale > 0;
    }
    if (!self->plan->is_firm) {
        append_solved_run(self, &run, is_last);
        return;
    }
    run.is_firm = true;
    run.rule = self->plan->rule;
    run.start = self->draft.motifs->len;
    run.budget = is_last ? INFINITY : run.budget;
    set_floor(self, &run, area_rule_share(&run.rule, run.start), is_last);
    plan_run_append(&run, &self->draft);
}

/* Completes the spec's rule for a firm plan. Returns false if it has no such attempt. */
static bool choose_firm_rule(planner *self, rule_spec given, unsigned attempt) {
    bool is_decided = given.n > 0 && (given.c > 0 || given.first_area > 0);
    if (attempt >= (is_decided ? 1 : G_N_ELEMENTS(AUTO_C))) {
        return false;
    }
    double first = given.first_area;
    for (motif_role role = ROLE_NONE; role < ROLE_FILLER && first == 0; role++) {
        plan_run run = unbounded_run(self, role);
        first = preferred_share(self, &run);
    }
    double c = given.c > 0 ? given.c : AUTO_C[attempt];
    double n = given.n;
    if (n == 0) {
        n = area_rule_n_for_first(maths_clamp(first, 1e-6, 0.5), c);
        n *= given.c > 0 ? maths_pow(AUTO_N_FACTOR, attempt) : 1;
        n = maths_min(ceil(n * 10) / 10, ENGINE_MAX_N);
    }
    if (given.first_area > 0) {
        c = area_rule_c_for_first(given.first_area, n);
    }
    const engine_parameters *parameters = &self->input->parameters;
    self->plan->rule = area_rule_make(c, n, parameters->lead_areas, parameters->lead_count);
    return true;
}

/* Whether the required motifs plainly cannot fit. Notes the largest of them, which is to blame. */
static bool is_crowded(const planner *self) {
    double total = 0;
    double largest = 0;
    for (guint k = 0; k < self->draft.motifs->len; k++) {
        planned_motif motif = g_array_index(self->draft.motifs, planned_motif, k);
        double area = size_limits_area(self->limits, motif.sizes.entry, motif.sizes.min_scale);
        if (motif.sizes.max_scale == 0) {
            area = INFINITY; /* the spacing leaves nothing of it */
        }
        total += motif.is_required ? area : 0;
        if (area > largest) {
            largest = area;
            self->plan->largest = k;
        }
    }
    return total > MAX_POSSIBLE_COVER * self->limits->area;
}

static plan_status judge_plan(const planner *self) {
    size_t count = self->draft.motifs->len;
    if (count > self->limits->packing->max_motifs) {
        return PLAN_TOO_LONG;
    }
    if (is_crowded(self)) {
        return PLAN_CROWDED;
    }
    /* Of the spec's stop rules, the first to be reached ends the sequence. One of them must be. */
    stop_rules stop = self->stop;
    bool is_stopped = (stop.count > 0 && count >= stop.count) ||
                      (stop.fill > 0 && self->draft.fill >= stop.fill) || stop.min_size > 0 ||
                      self->has_stated_floor;
    return is_stopped || (stop.count == 0 && stop.fill == 0) ? PLAN_READY : PLAN_RUNS_OUT;
}

static double total_budget(const compose_parameters *parameters) {
    return (parameters->is_even ? EVEN_BUDGET : RANDOM_BUDGET) *
           (parameters->spacing > 0 ? 1 : UNSPACED_BUDGET_FACTOR) *
           (parameters->crosses_edge ? CROSSING_BUDGET_FACTOR : 1);
}

bool size_plan_make(size_plan *self, const size_limits *limits, unsigned attempt) {
    const engine_input *input = limits->packing->prepared->input;
    const engine_parameters *parameters = &input->parameters;
    rule_spec given = input->regions[limits->packing->region].rule;
    *self = (size_plan){
        .is_firm = given.c > 0 || given.n > 0 || given.first_area > 0 ||
                   parameters->lead_count > 0 || parameters->stop.fill > 0,
        .rule = area_rule_make(AUTO_C[0], 1, NULL, 0), /* it stays if all are fillers */
        .motifs = g_array_new(false, false, sizeof(planned_motif)),
        .extras = g_array_new(false, false, sizeof(size_range)),
    };
    planner state = {.limits = limits,
                     .input = input,
                     .stop = parameters->stop,
                     .plan = self,
                     .draft = {.motifs = self->motifs}};
    if (self->is_firm ? !choose_firm_rule(&state, given, attempt) : attempt >= MAX_ATTEMPTS) {
        return false;
    }
    double budget = total_budget(&parameters->compose);
    budget *= self->is_firm ? 1 : maths_pow(EASING_FACTOR, attempt);
    for (motif_role role = ROLE_NONE; role < ROLE_FILLER; role++) {
        if (limits->role_counts[role] > 0) {
            append_role(&state, role, budget);
        }
    }
    self->status = judge_plan(&state);
    return true;
}

void size_plan_clear(size_plan *self) {
    g_clear_pointer(&self->motifs, g_array_unref);
    g_clear_pointer(&self->extras, g_array_unref);
}
