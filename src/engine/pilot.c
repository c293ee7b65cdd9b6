#include "engine/pilot.h"

/* A strain of 1 is this many draws for each motif, on average, or these odds against a motif's
 * fitting at a point of the gasket. The first holds back thin motifs, and the second plump ones,
 * whose cells cull so well that they stay quick until they halt. */
#define DRAWS_EACH 450.0
#define ODDS_AGAINST 8000.0

enum { SHORTEST = 360, LONGEST = 8000, STARTS = 5, EARLY = 40 };

static const effort PILOT_EFFORT = {.allowance = 8000, .per_motif = 600};

/* Costs grow as a power of the count, which two points give. Near the limit the power itself
 * grows, and the more so the higher it is. */
static double foretell(double at_a_third, double at_the_end, size_t count, size_t horizon) {
    size_t third = (count + 2) / 3;
    if (count == horizon) {
        return at_the_end;
    }
    double power = maths_log(at_the_end / at_a_third) / maths_log((double)count / (double)third);
    double later = maths_max(power, 1) + 0.5 * maths_max(power - 1.6, 0);
    return at_the_end * maths_pow((double)horizon / (double)count, later);
}

static double strain_of(const search_request *request, search_outcome done, size_t horizon) {
    double draws =
        foretell((double)done.first_third.draws, (double)done.cost.draws, request->count, horizon);
    double trials = foretell(done.first_third.trials, done.cost.trials, request->count, horizon);
    double gasket = 1 - area_rule_fill(&request->rule, horizon);
    double by_draws = maths_log(1 + draws / (double)horizon) / maths_log(DRAWS_EACH);
    double by_odds = maths_log(1 + gasket * trials / (double)horizon) / maths_log(ODDS_AGAINST);
    return maths_min(maths_max(by_draws, by_odds), PILOT_HALTS);
}

double pilot_strain(search_request request, size_t horizon) {
    progress unseen = {request.progress->monitor, .shown = request.progress->shown};
    /* The first few N motifs are all much of a size, and say little of the rest. */
    size_t telling = MAX(horizon / 10, (size_t)(25 * request.rule.n));
    request.count = MIN(horizon, CLAMP(telling, SHORTEST, LONGEST));
    request.effort = PILOT_EFFORT;
    request.progress = &unseen;
    for (uint64_t start = 0; start < STARTS; start++) {
        request.random = random_open(0, RANDOM_PILOT, start);
        search_outcome outcome = search_run(&request);
        if (outcome.end == SEARCH_DONE) {
            return strain_of(&request, outcome, horizon);
        }
        if (outcome.end == SEARCH_CANCELED) {
            return -1;
        }
        /* Only an early halt is bad luck. */
        if (outcome.placed > EARLY && outcome.placed < request.count / 2) {
            break;
        }
        start += outcome.placed > EARLY ? 2 : 0;
    }
    return PILOT_HALTS;
}
