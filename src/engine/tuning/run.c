#include "engine/tuning/run.h"

/* Near the largest workable c, a search halts early or not at all, so restarts are cheap. */
enum { MOST_RESTARTS = 39, DRAWS_FOR_RESTARTS = 2500000 };

/* Starts that never place the first motif are only one longer start. */
enum { MOST_FALSE_STARTS = 3 };

static const effort USUAL_EFFORT = {.allowance = 40000, .per_motif = 4000};

search_request run_request(const region_task *task, double c, double n) {
    const gasket_spec *spec = task->plan->spec;
    area_rule rule = area_rule_make(c, n, spec->lead_areas, spec->lead_count);
    uint64_t count = area_rule_count(&rule, spec->stop.count, spec->stop.fill, spec->stop.min_size);
    return (search_request){.plan = task->plan,
                            .region = task->region,
                            .area = task->area,
                            .rule = rule,
                            .count = (size_t)MIN(count, SIZE_MAX),
                            .effort = USUAL_EFFORT,
                            .ceiling = UINT64_MAX,
                            .progress = task->progress};
}

run_outcome run_with_restarts(search_request request) {
    run_outcome run = {0};
    for (uint64_t spent = 0;; run.restarts++) {
        request.random = random_stream_for(request.plan->spec->seed, RANDOM_SEARCH,
                                           (uint64_t)request.region << 32 | run.restarts);
        search_outcome last = search_run(&request);
        bool has_halted = last.end == SEARCH_NO_ROOM || last.end == SEARCH_GAVE_UP;
        run.best = !has_halted || last.placed >= run.best.placed ? last : run.best;
        spent += last.draws;
        request.ceiling -= MIN(last.draws, request.ceiling);
        unsigned most = run.best.placed > 0 ? MOST_RESTARTS : MOST_FALSE_STARTS;
        if (!has_halted || run.restarts == most || spent > DRAWS_FOR_RESTARTS) {
            return run;
        }
    }
}
