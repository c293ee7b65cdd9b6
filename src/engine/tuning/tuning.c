#include "engine/tuning/tuning.h"

#include "engine/search/board.h"
#include "engine/tuning/pilot.h"

/* Rungs are steps of c, up to 2, or, if c is given, steps down in N. */
enum { C_RUNGS = 200, N_RUNGS = 64, DESCENT = 3 };
#define N_FACTOR 1.2

enum { MOST_GUESSES = 3, LASTING_COUNT = 2000, PLEASING_COUNT = 450 };

/* A run that takes this many draws for each motif has outgrown its pilot. */
enum { TOILSOME_DRAWS = 1200 };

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
    return maths_clamp(floor(n * steps + 0.5) / steps, 1, SPEC_MAX_N);
}

static int top_rung(const ladder *self) {
    if (!rule_is_open(self->given)) {
        return 0;
    }
    return (self->given.c > 0 ? N_RUNGS : C_RUNGS) - 1;
}

static size_t lasting_count(const ladder *self) {
    uint64_t count = self->task->plan->spec->stop.count;
    return (size_t)(count > 0 ? MIN(count, LASTING_COUNT) : LASTING_COUNT);
}

/* At a high c, a few dozen motifs cover four fifths of the region, unless N is high too. */
static double pleasing_n(const ladder *self, double c) {
    double n = area_rule_n_for_first(self->first_share, c);
    if (self->given.first_area > 0) {
        return n;
    }
    double count =
        maths_min(PLEASING_COUNT / sqrt((double)self->task->plan->tiles->operation_count),
                  (double)lasting_count(self) / 4);
    return maths_max(n, count / (maths_pow(5, 1 / (c - 1)) - 1));
}

static search_request request_at(const ladder *self, int rung) {
    rule_spec given = self->given;
    double c = given.c > 0 ? given.c : (double)(C_RUNGS + rung + 1) / C_RUNGS;
    double n = given.n;
    if (n == 0) {
        double easing = given.c > 0 ? maths_pow(N_FACTOR, top_rung(self) - rung) : 1;
        n = round_n(pleasing_n(self, c) * easing);
    }
    if (given.first_area > 0) {
        c = area_rule_c_for_first(given.first_area, n);
    }
    return run_request(self->task, c, n);
}

/* A rung with too many motifs counts as easy, since only higher ones have fewer. */
static double strain_at(ladder *self, int rung) {
    search_request request = request_at(self, rung);
    if (request.count > self->task->most_motifs) {
        return 0;
    }
    size_t horizon = self->given.c > 0 ? request.count : MAX(request.count, lasting_count(self));
    double strain = pilot_strain(request, horizon);
    self->is_canceled = strain < 0;
    return strain;
}

/* The rounder a motif, the higher its c. */
static int first_guess(const ladder *self) {
    const plan *shared = self->task->plan;
    double roundness = shared->least_pivot_inner / shared->most_outer;
    return self->given.c > 0 ? top_rung(self) : (int)(C_RUNGS * (0.1 + 0.42 * roundness));
}

/* The step of c at which the strain should be 1, from its value at another. */
static int aim_from(int rung, double strain) {
    return MIN((int)floor((rung + 1) * maths_pow(strain, -1 / 1.5) - 0.5), C_RUNGS - 1);
}

ladder ladder_climb(const region_task *task, rule_spec given) {
    ladder self = {.task = task, .given = given, .first_share = given.first_area};
    if (!rule_is_open(given)) {
        return self;
    }
    if (given.n == 0 && given.first_area == 0) {
        self.first_share = pleasing_share(task);
    }
    int works = -1;
    int fails = top_rung(&self) + 1;
    self.rung = first_guess(&self);
    for (int pilots = 0; fails - works > 1 && !self.is_canceled; pilots++) {
        int tried = self.rung;
        double strain = strain_at(&self, tried);
        *(strain <= 1 ? &works : &fails) = tried;
        bool can_aim = given.c == 0 && strain > 0;
        self.rung = can_aim ? aim_from(tried, strain) : -1;
        /* From this near, aiming is as good as another pilot. */
        if (can_aim && fabs(strain - 1) < 0.08 && fails > 0 && self.rung <= fails) {
            self.rung = MIN(self.rung, fails - 1);
            return self;
        }
        if (self.rung <= works || self.rung >= fails || pilots >= MOST_GUESSES) {
            self.rung = (works + fails) / 2;
        }
    }
    /* The lowest rung is tried in earnest, whatever the pilots said. */
    self.rung = MAX(works, 0);
    return self;
}

static int rung_below(const ladder *self) {
    return self->rung > 0 ? MAX(self->rung - DESCENT - self->rung / 25, 0) : -1;
}

void ladder_descend(ladder *self) {
    self->rung = rung_below(self);
}

bool ladder_request(const ladder *self, search_request *request) {
    if (self->rung < 0) {
        return false;
    }
    *request = request_at(self, self->rung);
    if (self->rung > 0 && request_at(self, rung_below(self)).count <= self->task->most_motifs) {
        request->ceiling = (uint64_t)TOILSOME_DRAWS * MAX(request->count, LASTING_COUNT);
    }
    return request->count <= self->task->most_motifs;
}
