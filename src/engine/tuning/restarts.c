/* Searching with restarts. Whether a search halts is largely decided by where its first, largest
 * motifs happen to land, so a search with other random numbers often succeeds. */
#include "engine/tuning/restarts.h"

/* The least area at which every shape has the spec's least span. */
static double min_motif_area_for_span(const prepared_input *prepared) {
    double min_span = prepared->input->parameters.compose.min_span;
    return min_span * min_span * prepared->max_area_at_unit_span * (1 + 1e-9); /* for rounding */
}

search_request region_context_request(const region_context *context, double c, double n) {
    const engine_input *input = context->prepared->input;
    const engine_parameters *parameters = &input->parameters;
    stop_rules stop = parameters->stop;
    area_rule rule = area_rule_make(c, n, parameters->lead_areas, parameters->lead_count);
    double area = placement_total_area(input->regions[context->region].outline, input->tiling);
    if (parameters->compose.min_span > 0) {
        double first_area = area * area_rule_share(&rule, 0);
        stop.min_size = sqrt(min_motif_area_for_span(context->prepared) / first_area);
    }
    uint64_t count = area_rule_count(&rule, stop.count, stop.fill, stop.min_size);
    return (search_request){
        .prepared = context->prepared,
        .region = context->region,
        .area = area,
        .rule = rule,
        .count = (size_t)MIN(count, SIZE_MAX),
        .budget = input->version->search,
        .sample_limit = UINT64_MAX,
        .progress = context->progress,
    };
}

restart_outcome search_with_restarts(search_request request) {
    const engine_input *input = request.prepared->input;
    restart_budget budget = input->version->restarts;
    restart_outcome outcome = {0};
    uint64_t samples = 0;
    while (true) {
        uint64_t stream_index = (uint64_t)request.region << 32 | outcome.restarts;
        request.random = random_stream_for(input->parameters.seed, RANDOM_SEARCH, stream_index);
        search_outcome last = search_run(&request);
        /* Only a halt is worth a restart: the motif provably fits nowhere, or the search has spent
         * its budget of samples. */
        if (last.status != SEARCH_NO_POSITION && last.status != SEARCH_OVER_BUDGET) {
            outcome.best = last;
            return outcome;
        }
        if (last.placed >= outcome.best.placed) {
            outcome.best = last;
        }
        samples += last.samples;
        request.sample_limit -= MIN(last.samples, request.sample_limit);
        /* If not even the first motif has been placed, a restart is unlikely to help, so fewer are
         * allowed. */
        unsigned max_restarts =
            outcome.best.placed > 0 ? budget.max_restarts : budget.max_empty_restarts;
        if (outcome.restarts == max_restarts || samples > budget.max_samples) {
            return outcome;
        }
        outcome.restarts++;
    }
}
