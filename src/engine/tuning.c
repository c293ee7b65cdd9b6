#include "engine/tuning.h"

#include "engine/board.h"

/* Rungs are steps of c or, if c is given, steps down in N. */
#define C_STEP 0.01
#define N_FACTOR 1.2
enum { N_RUNGS = 64 };

/* A whole run should take about this many draws, as far as the bounds for each motif allow. */
enum { DRAWS_FOR_A_RUN = 1200000, FEWEST_DRAWS_EACH = 400, MOST_DRAWS_EACH = 4000 };

enum { PILOTS = 3, PILOT_ALLOWANCE = 12000, SHORTEST_PILOT = 200, LONGEST_PILOT = 4000 };

/* The more copies a motif has, the smaller each looks, so the larger a share the first may take. It
 * must also be able to turn about where the region is widest. */
static double pleasing_share(const region_task *task) {
    double copies = (double)MIN(task->plan->tiles->operation_count, 8);
    double share = 0.045 + 0.055 * (copies - 1) / 7;
    board empty;
    board_init(&empty, task->plan, task->region, sqrt(task->area));
    double widest = board_widest(&empty);
    board_clear(&empty);
    if (task->plan->surroundings) {
        const outline *region = task->plan->surroundings[task->region].outline;
        widest = maths_max(widest, region->area / region->perimeter);
    }
    double size = 0.85 * widest / task->plan->most_outer;
    return maths_clamp(size * size / task->area, 1e-6, share);
}

/* To two digits, or to a whole number from 100 on. */
static double round_n(double n) {
    double steps = n < 10 ? 10 : 1;
    return maths_clamp(floor(n * steps + 0.5) / steps, 1, SPEC_LARGEST_N);
}

static int top_rung(const ladder *self) {
    if (!rule_is_open(self->given)) {
        return 0;
    }
    return self->given.c > 0 ? N_RUNGS - 1 : (int)((SPEC_AUTO_C_CEILING - 1) / C_STEP - 0.5);
}

static search_request request_at(const ladder *self, int rung) {
    rule_spec given = self->given;
    double c = given.c > 0 ? given.c : (1 / C_STEP + rung + 1) / (1 / C_STEP);
    double n = given.n;
    if (n == 0) {
        double easing = given.c > 0 ? maths_pow(N_FACTOR, top_rung(self) - rung) : 1;
        n = round_n(area_rule_n_for_first(self->first_share, c) * easing);
    }
    if (given.first_area > 0) {
        c = area_rule_c_for_first(given.first_area, n);
    }
    return run_request(self->task, c, n);
}

static uint64_t draws_each(size_t count) {
    return CLAMP(DRAWS_FOR_A_RUN / count, FEWEST_DRAWS_EACH, MOST_DRAWS_EACH);
}

/* A rung with too many motifs passes untried, since only higher ones have fewer. */
static bool passes(ladder *self, int rung) {
    search_request pilot = request_at(self, rung);
    if (pilot.count > self->task->most_motifs) {
        return true;
    }
    progress unseen = {self->task->progress->monitor, .shown = self->task->progress->shown};
    pilot.progress = &unseen;
    pilot.effort = (effort){PILOT_ALLOWANCE, draws_each(pilot.count)};
    pilot.count = MIN(pilot.count, CLAMP(pilot.count / 10, SHORTEST_PILOT, LONGEST_PILOT));
    for (uint64_t k = 0; k < PILOTS && !self->is_canceled; k++) {
        pilot.random = random_open((uint64_t)rung, RANDOM_PILOT, k);
        search_outcome outcome = search_run(&pilot);
        self->is_canceled = outcome.end == SEARCH_CANCELED;
        /* One that got far and then tired is no bad start: others would tire too. */
        if (outcome.end == SEARCH_DONE || outcome.placed > pilot.count / 2) {
            return outcome.end == SEARCH_DONE;
        }
    }
    return false;
}

ladder ladder_climb(const region_task *task, rule_spec given) {
    ladder self = {.task = task, .given = given, .first_share = given.first_area};
    if (!rule_is_open(given)) {
        return self;
    }
    if (given.n == 0 && given.first_area == 0) {
        self.first_share = pleasing_share(task);
    }
    int fails = top_rung(&self) + 1;
    /* With c given, the most pleasing N usually works. */
    self.rung = given.c > 0 && passes(&self, fails - 1) ? fails - 1 : -1;
    while (fails - self.rung > 1) {
        int middle = (self.rung + fails) / 2;
        *(passes(&self, middle) ? &self.rung : &fails) = middle;
    }
    /* The lowest rung is tried in earnest, whatever the pilots said. */
    self.rung = MAX(self.rung, 0);
    return self;
}

void ladder_descend(ladder *self) {
    self->rung = self->rung > 0 ? MAX(self->rung - 2, 0) : -1;
}

bool ladder_request(const ladder *self, search_request *request) {
    if (self->rung < 0) {
        return false;
    }
    *request = request_at(self, self->rung);
    bool can_descend =
        self->rung > 0 && request_at(self, MAX(self->rung - 2, 0)).count <= self->task->most_motifs;
    if (can_descend) {
        request->ceiling = 3 * MAX(DRAWS_FOR_A_RUN, request->count * draws_each(request->count));
    }
    return request->count <= self->task->most_motifs;
}
