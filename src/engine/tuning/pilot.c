/* How near a search is to halting shows in the odds against a motif's fitting at a random point of
 * the gasket. They climb as the first motifs crowd the region; then they level off if c works, and
 * soar if it does not. The constants here are fitted to the table of limits in docs/engine.md. */
#include "engine/tuning/pilot.h"

enum { SHORTEST = 360, LONGEST = 8000, STARTS = 5, EARLY = 40 };

static const effort PILOT_EFFORT = {.allowance = 8000, .per_motif = 800};

/* A least-squares line. */
typedef struct trend {
    double count, x, y, xx, xy;
} trend;

static void trend_add(trend *self, double x, double y) {
    *self = (trend){self->count + 1, self->x + x, self->y + y, self->xx + x * x, self->xy + x * y};
}

static double trend_slope(const trend *self) {
    double spread = self->count * self->xx - self->x * self->x;
    return spread > 1e-9 ? (self->count * self->xy - self->x * self->y) / spread : 0;
}

/* The logarithm of the odds against that of N + i, so that no unlucky motif counts for much. */
static trend fit_odds(const search_request *done) {
    trend odds = {0};
    double gasket = 1 - area_rule_fill(&done->rule, done->count / 5);
    for (size_t k = done->count / 5; k < done->count; k++) {
        trend_add(&odds, maths_log(done->rule.n + (double)k),
                  maths_log(1 + done->trials[k] * maths_max(gasket, 0)));
        gasket -= area_rule_share(&done->rule, k);
    }
    return odds;
}

/* A short pilot's level is steady from run to run, but its slope is mostly luck, so that leans on
 * the slope that is usual at the level. */
static double foretell(const search_request *done, size_t horizon) {
    trend odds = fit_odds(done);
    double level = odds.y / odds.count;
    double squared = (double)done->count * (double)done->count;
    double trust = squared / (squared + 1e6);
    double slope = trust * maths_max(trend_slope(&odds), 0) + (1 - trust) * level / 4;
    return level + slope * (maths_log(done->rule.n + (double)horizon - 1) - odds.x / odds.count);
}

/* Only awkward motifs need a low c. Cells cull little for them, so the same odds cost more draws.
 * The fit is to the built-in motifs, so an outline that nobody has measured gets a margin. */
static double bearable(const search_request *request) {
    double odds = maths_min(3.0 + 17.5 * (request->rule.c - 1), 8.5);
    return request->plan->has_uploaded_outline ? 0.92 * odds : odds;
}

double pilot_strain(search_request request, size_t horizon) {
    progress unseen = {request.progress->monitor, .shown = request.progress->shown};
    /* The first few N motifs are all much of a size, and say little of the rest. */
    size_t telling = MAX(horizon / 10, (size_t)(25 * request.rule.n));
    request.count = MIN(horizon, CLAMP(telling, SHORTEST, LONGEST));
    g_autofree double *trials = g_new(double, request.count);
    request.trials = trials;
    request.effort = PILOT_EFFORT;
    request.progress = &unseen;
    for (uint64_t start = 0; start < STARTS; start++) {
        request.random = random_stream_for(0, RANDOM_PILOT, start);
        search_outcome outcome = search_run(&request);
        if (outcome.end == SEARCH_DONE) {
            double strain = foretell(&request, horizon) / bearable(&request);
            return maths_clamp(strain, PILOT_IDLES, PILOT_HALTS);
        }
        if (outcome.end == SEARCH_CANCELED) {
            return -1;
        }
        /* An early halt is mostly bad luck, and a later one seldom. */
        start += outcome.placed > EARLY ? 2 : 0;
    }
    return PILOT_HALTS;
}
