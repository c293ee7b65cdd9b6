#include "engine/tuning/halt.h"

#include "base/number_text.h"
#include "engine/tuning/tuning.h"

/* A search halts early or not at all, so a suggestion is tried on no more motifs than this. */
enum { LONGEST_PROOF = 20000 };

typedef struct advisor {
    const region_task *tasks;
    size_t task_count;
    size_t halted;
    bool is_canceled;
} advisor;

/* A suggestion replaces the spec's c and N, unless the region has its own. */
static bool shares_rule(const advisor *self, size_t region) {
    const rule_spec *rules = self->tasks->plan->spec->rules;
    return region == self->halted || (!rules[region].is_own && !rules[self->halted].is_own);
}

static bool works_everywhere(advisor *self, const search_request *suggested) {
    for (size_t k = 0; k < self->task_count; k++) {
        if (!shares_rule(self, k)) {
            continue;
        }
        search_request proof = run_request(self->tasks + k, suggested->rule.c, suggested->rule.n);
        proof.count = MIN(proof.count, LONGEST_PROOF);
        proof.ceiling = suggested->ceiling;
        search_end end = run_with_restarts(proof).best.end;
        self->is_canceled = end == SEARCH_CANCELED;
        if (end != SEARCH_DONE) {
            return false;
        }
    }
    return true;
}

static bool find_rule(advisor *self, rule_spec given, area_rule *found) {
    ladder rules = ladder_climb(self->tasks + self->halted, given);
    search_request request;
    for (; !rules.is_canceled && !self->is_canceled && ladder_request(&rules, &request);
         ladder_descend(&rules)) {
        if (works_everywhere(self, &request)) {
            *found = request.rule;
            return true;
        }
    }
    return false;
}

static void tell_what_happened(GString *detail, const search_request *failed, run_outcome run) {
    size_t index = run.best.placed;
    g_string_append_printf(detail, "The search halted at motif %zu of %zu", index + 1,
                           failed->count);
    if (failed->plan->region_count > 1) {
        g_string_append_printf(detail, " in region %zu", failed->region + 1);
    }
    g_string_append_printf(detail, ", the farthest that %u starts got: ", run.restarts + 1);
    const motif *multipolygon = failed->plan->motifs + plan_shape_at(failed->plan, index);
    double share = area_rule_share(&failed->rule, index);
    vec2 size = vec2_scale(box_size(multipolygon->shape->outline->bounds),
                           placement_scale(multipolygon->shape->outline, failed->area * share, 1));
    if (index == 0) {
        g_string_append_printf(detail,
                               "to cover %.3g%% of the area it would be %.3g times as long as the "
                               "tile is wide, and it does not fit.",
                               100 * share, maths_max(size.x, size.y) / LAYOUT_TILE_WIDTH);
        return;
    }
    g_string_append_printf(detail, "at c = %.4g and N = %.4g, %s.", failed->rule.c, failed->rule.n,
                           run.best.end == SEARCH_NO_ROOM ? "there is no room left for it"
                                                          : "no room for it could be found");
}

static void tell_what_works(GString *detail, const gasket_spec *spec, const area_rule *found) {
    if (!found) {
        g_string_append(detail, spec->lead_count > 0
                                    ? " Make `lead_areas` smaller."
                                    : " Ask for a lower `fill` or a `count`, or use a plumper "
                                      "motif or region.");
        return;
    }
    g_string_append_printf(detail, " It works with c = %s", number_write(found->c).digits);
    g_string_append_printf(detail, " and N = %s%s, or leave both to \"auto\".",
                           number_write(found->n).digits,
                           spec->rules->first_area > 0 ? " instead of `first_area`" : "");
}

void halt_explain(const region_task *tasks, size_t task_count, const search_request *failed,
                  run_outcome run, gasket_error *error) {
    const gasket_spec *spec = failed->plan->spec;
    advisor self = {tasks, task_count, failed->region, false};
    rule_spec given = spec->rules[failed->region];
    area_rule found = {0};
    /* N is kept if it can be, but a first motif that does not fit needs a higher one. */
    bool has_rule = (given.n > 0 && given.c > 0 && run.best.placed > 0 &&
                     find_rule(&self, (rule_spec){.n = given.n}, &found)) ||
                    ((given.n > 0 || given.c > 0 || given.first_area > 0) &&
                     find_rule(&self, (rule_spec){0}, &found));
    g_autoptr(GString) detail = g_string_new(NULL);
    tell_what_happened(detail, failed, run);
    tell_what_works(detail, spec, has_rule ? &found : NULL);
    char pointer[32] = "/c";
    if (given.is_own) {
        plan_pointer(failed->plan, "region", failed->region, pointer);
    }
    bool is_lead = run.best.placed < spec->lead_count && !has_rule;
    error_set(error, GASKET_INVALID, "halted",
              is_lead ? "/lead_areas" : (given.first_area > 0 ? "/first_area" : pointer), "%s",
              detail->str);
    if (error) {
        error->suggested_c = found.c;
        error->suggested_n = found.n;
    }
}
