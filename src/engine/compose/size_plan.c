/* A plan is a run of heroes and then a run of the other motifs. This file sets each run up: its
 * budget, and each entry's first size and floor, the size that its motifs fall to.
 *
 * A firm plan takes all its sizes from one area rule. Otherwise each entry has its own, which
 * starts at a pleasing size. The constants are matters of taste, chosen by looking at prints. */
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

/* Default floors. A hero's is a share of its own first size. Another's is a share of the size of
 * the first motif of all, but at most RUN_FLOOR of its own first size. */
#define HERO_FLOOR 0.66
#define MOTIF_FLOOR 0.29
#define RUN_FLOOR 0.62

#define SECONDARY_START 0.82 /* as a share of the smallest hero's size */
#define EXTRA_SIZE_RATIO 1.4 /* an extra may be this many times the floor */

/* An entry's first footprint is at most this many times an equal share of its run's budget. */
#define MAX_FIRST_PER_ENTRY 1.5

/* A motif whose span is below this share of the spacing, or this many of the tile's units, is a
 * speck, and is never planned unless the spec asks for that size. */
#define SPECK_PER_SPACING 0.4
#define SPECK_SPAN 0.1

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

/* Whether motifs fall all the way to the spec's own `min_size`, as in the papers' fractal. In a
 * print with roles or an even arrangement it is only a limit, and they would dwindle to grit. */
static bool stops_at_min_span(const planner *self) {
    const compose_parameters *parameters = &self->input->parameters.compose;
    const size_t *counts = self->limits->role_counts;
    bool is_fractal = self->plan->is_firm ? counts[ROLE_FILLER] == 0
                                          : counts[ROLE_NONE] > 0 && !parameters->is_even;
    return parameters->min_span > 0 && is_fractal;
}

/* The largest scale at which an entry is below every motif so far, in both span and area. */
static double scale_below_planned(const planner *self, size_t entry) {
    const size_limits *limits = self->limits;
    double max = INFINITY;
    for (guint k = 0; k < self->draft.motifs->len; k++) {
        size_range sizes = g_array_index(self->draft.motifs, planned_motif, k).sizes;
        double span = size_limits_span(limits, sizes.entry, sizes.max_scale);
        double area = size_limits_area(limits, sizes.entry, sizes.max_scale);
        max = maths_min(max, maths_min(span / size_limits_span(limits, entry, 1),
                                       sqrt(area / size_limits_area(limits, entry, 1))));
    }
    return SECONDARY_START * max;
}

/* An entry's bounds, and its first size if its run's first footprint is at most `max_share`. */
static run_member make_member(const planner *self, size_t entry, double max_share) {
    const size_limits *limits = self->limits;
    size_range bounds = size_limits_promised(limits, entry);
    if (bounds.min_scale == 0) {
        double speck = SPECK_PER_SPACING * self->input->parameters.compose.spacing;
        double scale = maths_max(speck, SPECK_SPAN) / size_limits_span(limits, entry, 1);
        bounds.min_scale = maths_min(scale, RUN_FLOOR * size_limits_first(limits, entry));
    }
    double first = size_limits_scale(limits, entry, max_share * limits->area);
    if (!self->plan->is_firm) {
        bounds.max_scale = maths_clamp(scale_below_planned(self, entry), bounds.min_scale,
                                       size_limits_largest(limits, entry));
        first = maths_min(first, size_limits_first(limits, entry));
    }
    first = maths_clamp(first, bounds.min_scale, bounds.max_scale);
    return (run_member){.sizes = {entry, bounds.min_scale, first}, .bounds = bounds};
}

/* Raises a member's floor from its least size to the default, unless the spec says otherwise. */
static void set_floor(const planner *self, run_member *member, bool is_last) {
    size_range *sizes = &member->sizes;
    bool is_firmly_stopped = self->plan->is_firm && (self->stop.count > 0 || self->stop.fill > 0 ||
                                                     self->stop.min_size > 0);
    if (packing_entry(self->limits->packing, sizes->entry)->min_span > 0 ||
        (is_last && (is_firmly_stopped || stops_at_min_span(self)))) {
        return;
    }
    double like_first = sqrt(self->first_area / size_limits_area(self->limits, sizes->entry, 1));
    double scale = maths_min(MOTIF_FLOOR * like_first, RUN_FLOOR * sizes->max_scale);
    if (!is_last) {
        scale = HERO_FLOOR * sizes->max_scale;
    } else if (self->stop.min_size > 0) {
        scale = maths_min(self->stop.min_size * like_first, sizes->max_scale);
    }
    sizes->min_scale = maths_max(sizes->min_scale, scale);
}

static void add_members(planner *self, plan_run *run, motif_role role, bool is_last) {
    const size_limits *limits = self->limits;
    guint planned = self->draft.motifs->len;
    double max_share = self->plan->is_firm
                           ? area_rule_share(&self->plan->rule, planned)
                           : MAX_FIRST_PER_ENTRY * run->budget / (double)limits->role_counts[role];
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (packing_entry(limits->packing, entry)->role != role) {
            continue;
        }
        run_member added = make_member(self, entry, max_share);
        g_array_append_val(run->members, added);
        if (planned == 0) {
            double area = size_limits_area(limits, entry, added.sizes.max_scale);
            self->first_area = maths_max(self->first_area, area);
        }
        self->has_stated_floor |= is_last && size_limits_promised(limits, entry).min_scale > 0;
    }
    for (guint k = 0; k < run->members->len; k++) {
        set_floor(self, &g_array_index(run->members, run_member, k), is_last);
    }
}

static void append_aimed_run(planner *self, plan_run *run, bool is_last) {
    bool is_counted = is_last && self->stop.count > 0 && self->stop.min_size == 0;
    double n = is_counted ? plan_run_append_counted(run, &self->draft)
                          : plan_run_append_aimed(run, &self->draft);
    self->plan->rule = area_rule_make(AIMED_RUN_C, n, NULL, 0);
    for (guint k = 0; is_last && self->stop.count == 0 && k < run->members->len; k++) {
        size_range sizes = g_array_index(run->members, run_member, k).sizes;
        sizes.max_scale = maths_min(sizes.max_scale, EXTRA_SIZE_RATIO * sizes.min_scale);
        g_array_append_val(self->plan->extras, sizes);
    }
}

/* Plans the motifs of one role. `budget` is for all the roles together. */
static void append_role(planner *self, motif_role role, double budget) {
    const size_t *counts = self->limits->role_counts;
    bool is_last = role != ROLE_HERO || counts[ROLE_SECONDARY] == 0;
    size_t count = self->stop.count > 0 ? (size_t)self->stop.count : SIZE_MAX;
    g_autoptr(GArray) members = g_array_new(false, false, sizeof(run_member));
    plan_run run = {.limits = self->limits, .members = members, .is_of_heroes = !is_last};
    if (is_last) {
        run.budget = maths_max(budget - self->draft.footprint, MIN_LAST_BUDGET_SHARE * budget);
        run.max_count = count;
    } else {
        run.budget = HEROES_BUDGET_SHARE * budget;
        run.max_count = MAX(count / 3, counts[ROLE_HERO]);
    }
    run.max_count = MIN(run.max_count, self->limits->packing->max_motifs + 1);
    add_members(self, &run, role, is_last);
    if (self->plan->is_firm) {
        run.budget = is_last ? INFINITY : run.budget;
        plan_run_append_firm(&run, &self->plan->rule, &self->draft);
    } else {
        append_aimed_run(self, &run, is_last);
    }
}

/* The footprint that the first motif should have: the largest that any entry of the first role
 * wants. */
static double preferred_first_share(const planner *self) {
    const size_limits *limits = self->limits;
    bool has_heroes = limits->role_counts[ROLE_HERO] > 0;
    double share = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        motif_role role = packing_entry(limits->packing, entry)->role;
        if (has_heroes ? role == ROLE_HERO : role != ROLE_FILLER) {
            double scale = size_limits_first(limits, entry);
            share = maths_max(share, size_limits_share(limits, entry, scale));
        }
    }
    return share;
}

/* Completes the spec's rule for a firm plan. Returns false if it has no such attempt. */
static bool choose_firm_rule(planner *self, rule_spec given, unsigned attempt) {
    bool is_decided = given.n > 0 && (given.c > 0 || given.first_area > 0);
    if (attempt >= (is_decided ? 1 : G_N_ELEMENTS(AUTO_C))) {
        return false;
    }
    double first = given.first_area > 0 ? given.first_area : preferred_first_share(self);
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
    /* With no room at all, sizes are 0 and so a plan is endless. The lack of room is the cause. */
    bool has_room = self->limits->inradius > 0;
    if (has_room && count > self->limits->packing->max_motifs) {
        return PLAN_TOO_LONG;
    }
    if (is_crowded(self)) {
        return PLAN_CROWDED;
    }
    /* Of the spec's stop rules, the first to be reached ends the sequence. One of them must be. */
    stop_rules stop = self->stop;
    bool is_stopped = (stop.count > 0 && count >= stop.count) ||
                      (stop.fill > 0 && self->draft.fill >= stop.fill) || stop.min_size > 0 ||
                      (stop.count == 0 && stop.fill == 0);
    self->plan->is_cut_short = !is_stopped;
    if (is_stopped || self->has_stated_floor) {
        return PLAN_READY;
    }
    return self->plan->is_firm ? PLAN_RUNS_OUT : PLAN_OVER_COUNT;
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
