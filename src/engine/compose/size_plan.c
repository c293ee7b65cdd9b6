/* A plan is a run of heroes and then a run of the other motifs. Within a run the entries take turns
 * by weight. An entry leaves the run when sizes fall below its floor, and the run ends when all
 * have left, a stop rule is reached, or it has covered its budget.
 *
 * A firm plan takes all its sizes from one area rule. Otherwise each run has its own, which starts
 * at a pleasing size, and whose N is solved for so that the run just covers its budget. The
 * constants are matters of taste, chosen by looking at prints. */
#include "engine/compose/size_plan.h"

/* The share of the region that footprints should cover. Without spacing, motifs need air. */
#define EVEN_BUDGET 0.72
#define RANDOM_BUDGET 0.54
#define UNSPACED_BUDGET_FACTOR 0.78
#define HEROES_BUDGET_SHARE 0.52
#define MAX_POSSIBLE_COVER 0.92 /* discs of one size cannot pack tighter */

/* Each attempt after the first aims at this much less. */
#define EASING_FACTOR 0.85
enum { MAX_ATTEMPTS = 8 };

/* Default floors, as shares of the first motif's size, and at most of the run's first motif's. */
#define HERO_FLOOR 0.66
#define MOTIF_FLOOR 0.26
#define RUN_FLOOR 0.62

/* A hero may end this much smaller than planned, and the next run starts below that. */
#define HERO_TOLERANCE 0.88
#define SECONDARY_START 0.82
#define MOTIF_TOLERANCE 0.4
#define EXTRA_SIZE_RATIO 1.4 /* an extra may be this many times the floor */

#define SOLVED_RULE_C 1.3
enum { SOLVING_STEPS = 18 };

/* What a firm plan tries for a c that is `auto`. A higher c comes after a lower one for the sake of
 * a `fill`, which with spacing may be out of the lower one's reach. */
static const double AUTO_C[] = {1.45, 1.6, 1.9, 2.5, 4, 1.36, 1.28, 1.2, 1.13, 1.07};
#define AUTO_N_FACTOR 1.35

typedef struct plan_run {
    motif_role role;
    area_rule rule; /* gives footprints, as shares of the area */
    size_t start;   /* the rule's index for the run's first motif */
    double budget;  /* a share of the area */
    size_t max_count;
    double floor;              /* the default: an outline's area */
    double max_span, max_area; /* keep secondaries below the heroes */
} plan_run;

typedef struct planner {
    const size_limits *limits;
    const engine_input *input;
    stop_rules stop;
    uint64_t max_motifs;
    size_plan *plan;
    double first_area; /* of the outline that sets the scale of the whole print */
    double footprint;  /* of the motifs so far, as a share of the area */
    double fill;       /* likewise, of their outlines */
} planner;

static const entry_parameters *entry_of(const planner *self, size_t entry) {
    return &self->input->sequence[entry].parameters;
}

static const element_shape *planned_shape(const planner *self, size_t entry) {
    return &self->limits->packing->input->entry_shapes[entry];
}

static double area_at(const planner *self, size_t entry, double scale) {
    return planned_shape(self, entry)->collider->outline->area * scale * scale;
}

static double scale_for_area(const planner *self, size_t entry, double area) {
    return placement_scale(planned_shape(self, entry)->collider->outline, area, 1);
}

static double share_at(const planner *self, size_t entry, double scale) {
    return size_limits_footprint(self->limits, entry, scale) / self->limits->area;
}

/* Whether anything but the default floor says when to stop. With fillers, the spec's `min_size` is
 * there for them, and the other motifs should not dwindle to it. */
static bool has_stop_rule(const planner *self) {
    bool stops_by_span =
        self->input->parameters.compose.min_span > 0 && self->limits->role_counts[ROLE_FILLER] == 0;
    return stops_by_span || self->stop.count > 0 || self->stop.fill > 0 || self->stop.min_size > 0;
}

/* An entry's floor in a run, and its largest size there. */
static size_range range_in_run(const planner *self, const plan_run *run, size_t entry) {
    size_range range = size_limits_promised(self->limits, entry);
    if (!self->plan->is_firm) {
        double max = maths_min(run->max_span / planned_shape(self, entry)->span,
                               scale_for_area(self, entry, run->max_area));
        range.max_scale =
            maths_clamp(max, range.min_scale, size_limits_largest(self->limits, entry));
    }
    if (entry_of(self, entry)->min_span == 0) {
        double floor_scale =
            maths_min(scale_for_area(self, entry, run->floor), RUN_FLOOR * range.max_scale);
        range.min_scale = maths_max(range.min_scale, floor_scale);
    }
    return range;
}

static bool is_stop_reached(const planner *self, const plan_run *run, double share) {
    double ratio = self->stop.min_size;
    bool is_too_small =
        self->plan->is_firm && share < ratio * ratio * area_rule_share(&run->rule, 0);
    return is_too_small || (self->stop.fill > 0 && self->fill >= self->stop.fill);
}

/* The entry that is furthest behind its weight, among those that are above their floor at this
 * footprint. Entries that have not appeared come first, whatever the size. Returns false if no
 * entry is left. */
static bool choose_entry(const planner *self, const plan_run *run, const size_range *ranges,
                         const size_t *uses, double share, bool is_closed, size_t *chosen) {
    double best = INFINITY;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (entry_of(self, entry)->role != run->role) {
            continue;
        }
        double turn =
            uses[entry] == 0 ? 0 : ((double)uses[entry] + 0.5) / entry_of(self, entry)->weight;
        bool is_open = !is_closed && share > share_at(self, entry, ranges[entry].min_scale);
        if (turn < best && (is_open || uses[entry] == 0)) {
            best = turn;
            *chosen = entry;
        }
    }
    return best < INFINITY;
}

static void append_motif(planner *self, const plan_run *run, size_range range, double share,
                         bool is_first_use) {
    size_t entry = range.entry;
    double promised_min = size_limits_promised(self->limits, entry).min_scale;
    double scale = size_limits_scale(self->limits, entry, share * self->limits->area);
    scale = maths_clamp(scale, range.min_scale, range.max_scale);
    double min_scale = scale;
    if (!self->plan->is_firm) {
        min_scale = run->role == ROLE_HERO
                        ? HERO_TOLERANCE * scale
                        : maths_max(MOTIF_TOLERANCE * scale, HERO_TOLERANCE * range.min_scale);
    }
    planned_motif added = {
        .sizes = {entry, maths_max(min_scale, promised_min), scale},
        .is_required = is_first_use || self->plan->is_firm || self->stop.count > 0,
    };
    g_array_append_val(self->plan->motifs, added);
    self->footprint += share_at(self, entry, scale);
    self->fill += area_at(self, entry, scale) / self->limits->area;
}

static void append_run(planner *self, const plan_run *run) {
    size_t entry_count = self->input->sequence_length;
    g_autofree size_t *uses = g_new0(size_t, entry_count);
    g_autofree size_range *ranges = g_new(size_range, entry_count);
    for (size_t entry = 0; entry < entry_count; entry++) {
        ranges[entry] = range_in_run(self, run, entry);
    }
    double end = self->footprint + run->budget;
    for (size_t index = run->start; self->plan->motifs->len < run->max_count; index++) {
        double share = area_rule_share(&run->rule, index);
        bool is_closed = self->footprint >= end || is_stop_reached(self, run, share);
        size_t entry = 0;
        if (!choose_entry(self, run, ranges, uses, share, is_closed, &entry)) {
            return;
        }
        append_motif(self, run, ranges[entry], share, uses[entry]++ == 0);
    }
}

/* Appends the run with the N at which it just covers its budget, or stops short of a `count`. A
 * higher N makes sizes fall more slowly, and so covers more. */
static void append_solved_run(planner *self, plan_run run, double first_share) {
    planner before = *self;
    guint length = self->plan->motifs->len;
    double budget = run.budget;
    double low = 0;
    double high = maths_log(ENGINE_MAX_N);
    for (int step = 0; step <= SOLVING_STEPS; step++) {
        *self = before;
        g_array_set_size(self->plan->motifs, length);
        double middle = step < SOLVING_STEPS ? (low + high) / 2 : low;
        double n = ceil(maths_exp(middle) * 100) / 100;
        run.rule = (area_rule){
            .c = SOLVED_RULE_C, .n = n, .factor = first_share * maths_pow(n, SOLVED_RULE_C)};
        /* The budget ends a run whose sizes cannot fall, but must not cut a `count` short. */
        run.budget = self->stop.count > 0 && run.role != ROLE_HERO ? MAX_POSSIBLE_COVER : budget;
        append_run(self, &run);
        if (self->footprint - before.footprint >= budget) {
            high = middle;
        } else {
            low = middle;
        }
    }
    self->plan->rule = area_rule_make(run.rule.c, run.rule.n, NULL, 0);
}

/* The footprint of a run's first motif, as a share: the largest that any of its entries wants. */
static double preferred_share(const planner *self, const plan_run *run) {
    double share = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (entry_of(self, entry)->role == run->role) {
            double scale = size_limits_first(self->limits, entry);
            scale = maths_min(scale, range_in_run(self, run, entry).max_scale);
            share = maths_max(share, share_at(self, entry, scale));
        }
    }
    return share;
}

/* The outline's area of the plumpest entry of a role, at this footprint. */
static double largest_area_at(const planner *self, motif_role role, double share) {
    double area = 0;
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        if (entry_of(self, entry)->role == role) {
            double scale = size_limits_scale(self->limits, entry, share * self->limits->area);
            scale = maths_min(scale, size_limits_promised(self->limits, entry).max_scale);
            area = maths_max(area, area_at(self, entry, scale));
        }
    }
    return area;
}

/* Sets the default floor of a run whose first motif has this footprint. */
static void set_floor(planner *self, plan_run *run, double first_share, bool is_last) {
    double run_area = largest_area_at(self, run->role, first_share);
    if (self->plan->motifs->len == 0) {
        self->first_area = run_area;
    }
    double ratio = is_last ? MOTIF_FLOOR : HERO_FLOOR;
    run->floor = maths_min(ratio * ratio * self->first_area, RUN_FLOOR * RUN_FLOOR * run_area);
    if (is_last && has_stop_rule(self)) {
        /* A motif much narrower than the spacing is no motif at all. */
        double speck = self->input->parameters.compose.spacing / 4;
        ratio = self->plan->is_firm ? 0 : self->stop.min_size;
        run->floor = maths_max(ratio * ratio * self->first_area, speck * speck);
    }
}

/* Keeps the next run's motifs smaller than every motif so far, in both span and area. */
static void stay_below_planned(const planner *self, plan_run *run) {
    for (guint k = 0; k < self->plan->motifs->len; k++) {
        size_range sizes = g_array_index(self->plan->motifs, planned_motif, k).sizes;
        double scale = SECONDARY_START * sizes.max_scale;
        run->max_span = maths_min(run->max_span, scale * planned_shape(self, sizes.entry)->span);
        run->max_area = maths_min(run->max_area, area_at(self, sizes.entry, scale));
    }
}

static void list_extras(planner *self, const plan_run *run) {
    for (size_t entry = 0; entry < self->input->sequence_length; entry++) {
        size_range range = range_in_run(self, run, entry);
        if (entry_of(self, entry)->role == run->role && range.min_scale > 0) {
            range.max_scale = maths_min(range.max_scale, EXTRA_SIZE_RATIO * range.min_scale);
            g_array_append_val(self->plan->extras, range);
        }
    }
}

/* The first motif's footprint in a run that chooses its own rule. It leaves room for every entry,
 * and with a `count` is such that so many motifs neither rattle about nor dwindle to specks. */
static double choose_first_share(const planner *self, const plan_run *run, bool is_last) {
    double share = preferred_share(self, run);
    double entries = (double)self->limits->role_counts[run->role];
    if (is_last && self->stop.count > 0) {
        double mean = run->budget / (double)MAX(run->max_count - self->plan->motifs->len, 1);
        bool has_spacing = self->input->parameters.compose.spacing > 0;
        share = maths_clamp(share, 1.3 * mean, has_spacing ? 14 * mean : INFINITY);
    }
    return maths_min(share, 1.5 * run->budget / entries);
}

/* Plans the motifs of one role. `budget` is for all the roles together. */
static void append_role(planner *self, motif_role role, double budget) {
    const size_t *counts = self->limits->role_counts;
    bool is_last = role != ROLE_HERO || counts[ROLE_SECONDARY] == 0;
    size_t count = self->stop.count > 0 ? (size_t)self->stop.count : SIZE_MAX;
    plan_run run = {
        .role = role,
        .rule = self->plan->rule,
        .start = self->plan->is_firm ? self->plan->motifs->len : 0,
        .budget = is_last ? maths_max(budget - self->footprint, 0.1 * budget)
                          : HEROES_BUDGET_SHARE * budget,
        .max_count = MIN(is_last ? count : MAX(count / 3, counts[ROLE_HERO]), self->max_motifs + 1),
        .max_span = INFINITY,
        .max_area = INFINITY,
    };
    if (self->plan->is_firm) {
        run.budget = is_last ? INFINITY : run.budget;
        set_floor(self, &run, area_rule_share(&run.rule, run.start), is_last);
        append_run(self, &run);
        return;
    }
    stay_below_planned(self, &run);
    double first_share = choose_first_share(self, &run, is_last);
    set_floor(self, &run, first_share, is_last);
    append_solved_run(self, run, first_share);
    if (is_last && self->stop.count == 0) {
        list_extras(self, &run);
    }
}

/* Completes the spec's rule for a firm plan. Returns false if it has no such attempt. */
static bool choose_firm_rule(planner *self, rule_spec given, unsigned attempt) {
    bool has_heroes = self->limits->role_counts[ROLE_HERO] > 0;
    motif_role role = has_heroes ? ROLE_HERO : entry_of(self, 0)->role ? ROLE_SECONDARY : ROLE_NONE;
    double first = given.first_area;
    if (first == 0) {
        self->plan->is_firm = false; /* so that the region's own limit on sizes applies */
        first = preferred_share(
            self, &(plan_run){.role = role, .max_span = INFINITY, .max_area = INFINITY});
        self->plan->is_firm = true;
    }
    bool is_decided = given.n > 0 && (given.c > 0 || given.first_area > 0);
    if (attempt >= (is_decided ? 1 : G_N_ELEMENTS(AUTO_C))) {
        return false;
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

static plan_status judge_plan(const planner *self) {
    const GArray *motifs = self->plan->motifs;
    if (motifs->len > self->max_motifs) {
        return PLAN_TOO_LONG;
    }
    double required = 0;
    double largest_area = 0;
    bool has_promised_floor = self->stop.min_size > 0;
    for (guint k = 0; k < motifs->len; k++) {
        planned_motif motif = g_array_index(motifs, planned_motif, k);
        size_range sizes = motif.sizes;
        if (sizes.max_scale == 0) {
            return PLAN_CROWDED;
        }
        double area = area_at(self, sizes.entry, sizes.min_scale);
        required += motif.is_required ? area : 0;
        if (area > largest_area) {
            largest_area = area;
            self->plan->largest = k;
        }
        has_promised_floor |= entry_of(self, sizes.entry)->role != ROLE_HERO &&
                              size_limits_promised(self->limits, sizes.entry).min_scale > 0;
    }
    if (required > MAX_POSSIBLE_COVER * self->limits->area) {
        return PLAN_CROWDED;
    }
    bool is_reached = (self->stop.count > 0 && motifs->len >= self->stop.count) ||
                      (self->stop.fill > 0 && self->fill >= self->stop.fill);
    bool has_goal = motifs->len > 0 && (self->stop.count > 0 || self->stop.fill > 0);
    return has_goal && !is_reached && !has_promised_floor ? PLAN_RUNS_OUT : PLAN_READY;
}

bool size_plan_make(size_plan *self, const size_limits *limits, unsigned attempt,
                    uint64_t max_motifs) {
    const engine_input *input = limits->packing->prepared->input;
    const engine_parameters *parameters = &input->parameters;
    rule_spec given = input->regions[limits->packing->region].rule;
    *self = (size_plan){
        .is_firm = given.c > 0 || given.n > 0 || given.first_area > 0 ||
                   parameters->lead_count > 0 || parameters->stop.fill > 0,
        .rule = area_rule_make(SOLVED_RULE_C, 1, NULL, 0),
        .motifs = g_array_new(false, false, sizeof(planned_motif)),
        .extras = g_array_new(false, false, sizeof(size_range)),
    };
    planner state = {.limits = limits,
                     .input = input,
                     .stop = parameters->stop,
                     .max_motifs = max_motifs,
                     .plan = self};
    if (self->is_firm ? !choose_firm_rule(&state, given, attempt) : attempt >= MAX_ATTEMPTS) {
        return false;
    }
    double budget = parameters->compose.is_even ? EVEN_BUDGET : RANDOM_BUDGET;
    budget *= parameters->compose.spacing > 0 ? 1 : UNSPACED_BUDGET_FACTOR;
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
