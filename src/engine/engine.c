/* From a spec to a layout: each region in turn is given a c and an N, and filled. */
#include "base/monitor.h"
#include "engine/tuning/halt.h"
#include "engine/tuning/tuning.h"

gasket_layout_options gasket_layout_options_default(void) {
    return (gasket_layout_options){.limits = gasket_limits_default()};
}

static bool refuse_count(const region_task *task, gasket_error *error) {
    bool by_fill = task->plan->spec->stop.fill > 0;
    return error_set(error, GASKET_INVALID, "too_many_motifs", by_fill ? "/fill" : "/min_size",
                     "At every c and N that work here, this `%s` needs more motifs than the limit "
                     "of %" G_GUINT64_FORMAT ". Ask for %s, or add a `count`.",
                     by_fill ? "fill" : "min_size", task->most_motifs, by_fill ? "less" : "more");
}

static run_outcome run_into_layout(gasket_layout *layout, search_request request) {
    size_t first = layout->placement_count;
    layout->placements = g_renew(placement, layout->placements, first + request.count);
    request.placements = layout->placements + first;
    run_outcome run = run_with_restarts(request);
    if (run.best.end == SEARCH_DONE) {
        layout_region *region = layout->regions + request.region;
        *region = (layout_region){region->outline, request.rule, first, request.count};
        layout->placement_count += request.count;
        layout->result.trials += run.best.trials;
        layout->result.restarts += run.restarts;
    }
    return run;
}

static bool fill_region(gasket_layout *layout, const region_task *tasks, size_t region,
                        gasket_error *error) {
    ladder rules = ladder_climb(tasks + region, layout->spec->rules[region]);
    search_request request = {0};
    run_outcome run = {0};
    for (; !rules.is_canceled && ladder_request(&rules, &request); ladder_descend(&rules)) {
        run = run_into_layout(layout, request);
        if (run.best.end == SEARCH_DONE) {
            return true;
        }
        rules.is_canceled = run.best.end == SEARCH_CANCELED;
    }
    if (rules.is_canceled) {
        return error_canceled(error);
    }
    if (request.count > tasks[region].most_motifs) {
        return refuse_count(tasks + region, error);
    }
    tasks->progress->share = 0;
    halt_explain(tasks, layout->region_count, &request, run, error);
    return false;
}

static bool fill_regions(gasket_layout *layout, const plan *shared,
                         const gasket_layout_options *options, gasket_error *error) {
    size_t count = layout->region_count;
    progress told = {.monitor = options->monitor, .share = 1 / (double)count};
    g_autofree region_task *tasks = g_new(region_task, count);
    for (size_t k = 0; k < count; k++) {
        tasks[k] = (region_task){shared, k, layout_region_area(layout, layout->regions + k),
                                 options->limits.motifs, &told};
    }
    for (size_t k = 0; k < count; k++) {
        told.done = (double)k / (double)count;
        tasks[k].most_motifs -= layout->placement_count;
        if (!fill_region(layout, tasks, k, error)) {
            return false;
        }
    }
    return monitor_report(options->monitor, 1, error);
}

/* Gives the layout a spec that names the rules it was filled by. */
static void name_rules(gasket_layout *layout) {
    g_autofree rule_spec *rules = g_new(rule_spec, layout->region_count);
    for (size_t k = 0; k < layout->region_count; k++) {
        rules[k] = (rule_spec){.c = layout->regions[k].rule.c, .n = layout->regions[k].rule.n};
    }
    g_autoptr(gasket_spec) open = layout->spec;
    layout->spec = spec_with_rules(open, rules);
    for (size_t k = 0; k < layout->region_count; k++) {
        layout->regions[k].rule.lead_areas = layout->spec->lead_areas;
    }
}

gasket_layout *gasket_layout_create(const gasket_spec *spec, const gasket_layout_options *options,
                                    gasket_error *error) {
    gasket_layout_options chosen = options ? *options : gasket_layout_options_default();
    g_autoptr(gasket_layout) layout = layout_new(spec_copy(spec));
    shape_context context = {chosen.assets, &chosen.limits, spec->file_root, layout->warnings};
    g_autoptr(plan) shared = plan_new(layout, &context, error);
    if (!shared || !fill_regions(layout, shared, &chosen, error)) {
        return NULL;
    }
    name_rules(layout);
    layout_measure(layout);
    return g_steal_pointer(&layout);
}
