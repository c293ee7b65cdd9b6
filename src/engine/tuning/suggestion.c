/* Finds a c and an N to suggest when the spec's own have halted. They are what the tuner would have
 * chosen, had the spec left more as `auto`. They are run before they are suggested, so that someone
 * who follows the advice does not meet a second halt. */
#include "engine/tuning/suggestion.h"

#include "engine/tuning/candidates.h"

/* A search nearly always halts early or not at all, so a suggestion is tried on no more motifs than
 * this. */
enum { MAX_VERIFIED_COUNT = 20000 };

/* A suggestion replaces the c and N of the whole spec, unless the halted region has its own. */
static bool applies_to_region(const region_context *halted, size_t region) {
    const engine_region *regions = halted->prepared->input->regions;
    return region == halted->region ||
           (!regions[region].rule.is_own && !regions[halted->region].rule.is_own);
}

/* Runs the candidate's c and N in every region that they would apply to. */
static suggestion_status verify_candidate(const region_context *halted,
                                          const search_request *candidate) {
    for (size_t region = 0; region < halted->prepared->input->region_count; region++) {
        if (!applies_to_region(halted, region)) {
            continue;
        }
        region_context context = *halted;
        context.region = region;
        search_request request =
            region_context_request(&context, candidate->rule.c, candidate->rule.n);
        request.count = MIN(request.count, MAX_VERIFIED_COUNT);
        request.sample_limit = candidate->sample_limit;
        search_status status = search_with_restarts(request).best.status;
        if (status != SEARCH_DONE) {
            return status == SEARCH_CANCELED ? SUGGESTION_CANCELED : SUGGESTION_FAILS;
        }
    }
    return SUGGESTION_WORKS;
}

/* Runs `auto` as though the spec had given only `kept`, in which 0 leaves a number open. The
 * candidates are the pairs of c and N that this allows: the tuner picks one, and easier ones are
 * tried until one works. */
static suggestion_status find_keeping(const region_context *halted, rule_spec kept,
                                      area_rule *suggestion) {
    candidate_list candidates = candidate_list_make(halted, kept);
    int first = 0;
    if (!candidate_list_tune(&candidates, &first)) {
        return SUGGESTION_CANCELED;
    }
    for (int index = first; index != CANDIDATE_NONE; index = candidate_easier_than(index)) {
        search_request request = candidate_limited_request(&candidates, index);
        if (request.count > halted->max_motifs) {
            break;
        }
        suggestion_status status = verify_candidate(halted, &request);
        if (status != SUGGESTION_FAILS) {
            *suggestion = request.rule;
            return status;
        }
    }
    return SUGGESTION_FAILS;
}

suggestion_status suggestion_find(const region_context *halted, size_t placed,
                                  area_rule *suggestion) {
    rule_spec constraints = halted->prepared->input->regions[halted->region].rule;
    if (constraints.c == 0 && constraints.n == 0 && constraints.first_area == 0) {
        return SUGGESTION_FAILS; /* `auto` was free already, and has failed */
    }
    /* The spec's N is kept if it can be, but a first motif that does not fit needs a higher one. */
    if (constraints.c > 0 && constraints.n > 0 && placed > 0) {
        suggestion_status status =
            find_keeping(halted, (rule_spec){.n = constraints.n}, suggestion);
        if (status != SUGGESTION_FAILS) {
            return status;
        }
    }
    return find_keeping(halted, (rule_spec){0}, suggestion);
}
