/* The engine's outer loops. The candidates are the pairs of c and N that the spec allows, numbered
 * from easy to hard. There is only one if it leaves nothing as `auto`. For each region in turn:
 *
 *  1. The tuner picks the hardest candidate that should work.
 *  2. The search places the motifs, restarting a limited number of times if it halts.
 *  3. If it still halts, or is too slow, an easier candidate is tried, until there are none left.
 *  4. The halt is then reported, with a c and an N that would work if any can be found.
 *
 * Composing (compose/) then edits what the search has placed, or takes the search's place. */
#include "engine/engine.h"

#include "engine/compose/compose.h"
#include "engine/tuning/candidates.h"
#include "engine/tuning/suggestion.h"

/* Runs the request with restarts. If that succeeds, its region is added to the output. */
static restart_outcome search_into_output(search_request request, engine_output *output) {
    size_t first = output->placement_count;
    output->placements = g_renew(placement, output->placements, first + request.count);
    request.placements = output->placements + first;
    restart_outcome outcome = search_with_restarts(request);
    if (outcome.best.status == SEARCH_DONE) {
        output->regions[request.region] =
            (filled_region){.rule = request.rule, .first = first, .count = request.count};
        output->placement_count += request.count;
        output->trials += outcome.best.trials;
        output->restarts += outcome.restarts;
    }
    return outcome;
}

/* The stop rules always allow a first motif, so that one must be checked against the least span. */
static bool starts_too_small(const search_request *request) {
    const engine_input *input = request->prepared->input;
    const engine_shape *first = &input->shapes[engine_input_shape_at(input, 0)];
    double area = request->area * area_rule_share(&request->rule, 0);
    double scale = placement_scale(first->outline, area, 1);
    double min_span = input->parameters.compose.min_span;
    return min_span > 0 && engine_shape_span(first) * scale < min_span;
}

/* Steps 1 to 3. */
static engine_status tune_and_search(const region_context *context, engine_output *output) {
    rule_spec constraints = context->prepared->input->regions[context->region].rule;
    candidate_list candidates = candidate_list_make(context, constraints);
    int first = 0;
    if (!candidate_list_tune(&candidates, &first)) {
        return ENGINE_CANCELED;
    }
    for (int index = first; index != CANDIDATE_NONE; index = candidate_easier_than(index)) {
        search_request request = candidate_limited_request(&candidates, index);
        if (request.count > context->max_motifs) {
            return ENGINE_TOO_MANY_MOTIFS;
        }
        if (starts_too_small(&request)) {
            output->fault =
                (compose_fault){.kind = FAULT_STARTS_TOO_SMALL, .region = request.region};
            return ENGINE_NOT_COMPOSED;
        }
        restart_outcome outcome = search_into_output(request, output);
        if (outcome.best.status == SEARCH_DONE) {
            return ENGINE_DONE;
        }
        if (outcome.best.status == SEARCH_CANCELED) {
            return ENGINE_CANCELED;
        }
        output->halt = (engine_halt){.region = context->region,
                                     .rule = request.rule,
                                     .motif_count = request.count,
                                     .placed = outcome.best.placed,
                                     .searches = outcome.restarts + 1,
                                     .is_proven = outcome.best.status == SEARCH_NO_POSITION};
    }
    return ENGINE_HALTED;
}

/* Step 4. Returns ENGINE_HALTED, unless the monitor cancels the work meanwhile. */
static engine_status add_suggestion(const region_context *context, engine_halt *halt) {
    /* These searches bring the layout no nearer, so they get no share of the reported progress. */
    context->progress->share = 0;
    area_rule rule;
    suggestion_status status = suggestion_find(context, halt->placed, &rule);
    if (status == SUGGESTION_WORKS) {
        halt->suggested_c = rule.c;
        halt->suggested_n = rule.n;
    }
    return status == SUGGESTION_CANCELED ? ENGINE_CANCELED : ENGINE_HALTED;
}

static engine_status place_regions(const prepared_input *prepared, engine_output *output) {
    const engine_input *input = prepared->input;
    double end = compose_is_needed(input) ? 0.5 : 1; /* the search's share of the progress */
    search_progress progress = {.monitor = input->monitor,
                                .share = end / (double)input->region_count};
    for (size_t region = 0; region < input->region_count; region++) {
        progress.start = end * (double)region / (double)input->region_count;
        region_context context = {.prepared = prepared,
                                  .region = region,
                                  .max_motifs = input->max_motifs - output->placement_count,
                                  .progress = &progress};
        engine_status status = tune_and_search(&context, output);
        if (status == ENGINE_HALTED) {
            status = add_suggestion(&context, &output->halt);
        }
        if (status != ENGINE_DONE) {
            return status;
        }
    }
    return search_progress_report(&progress, end) ? ENGINE_DONE : ENGINE_CANCELED;
}

engine_output engine_run(const engine_input *input) {
    g_assert(input->version->can_run(&input->parameters));
    g_assert(input->region_count > 0 && input->sequence_length > 0);
    g_assert(input->region_count == 1 || !tiling_repeats(input->tiling));
    g_autoptr(prepared_input) prepared = prepared_input_new(input);
    engine_output output = {.regions = g_new0(filled_region, input->region_count)};
    if (!input->parameters.compose.replaces_search) {
        output.status = place_regions(prepared, &output);
    }
    if (output.status == ENGINE_DONE && compose_is_needed(input)) {
        output.status = compose_regions(prepared, &output);
    }
    return output;
}

void engine_output_clear(engine_output *self) {
    g_clear_pointer(&self->regions, g_free);
    g_clear_pointer(&self->placements, g_free);
}
