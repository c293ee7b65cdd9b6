/* The errors that placing can end in. The chief one is a halt. The engine reports a failure as
 * numbers. Each error here says what happened, what to change, and which field of the spec to
 * change it in. */
#include "layout/failure.h"

#include "base/number_text.h"
#include "layout/compose_failure.h"

/* A `fill` or `min_size` sets the number of motifs only once c and N are chosen, so it is the
 * engine that finds it to be over the limit. */
static void refuse_motif_count(const engine_call *call, const engine_output *output,
                               gasket_error *error) {
    const gasket_spec *spec = call->layout->spec;
    bool stops_by_fill = spec->stop.fill > 0;
    uint64_t motifs_left = spec_max_motifs(spec, &call->options->limits) - output->placement_count;
    error_set(error, GASKET_INVALID, "too_many_motifs", stops_by_fill ? "/fill" : "/min_size",
              "At every c and N that work here, this `%s` needs more motifs than the limit "
              "of %" G_GUINT64_FORMAT ". Ask for %s, or add a `count`.",
              stops_by_fill ? "fill" : "min_size", motifs_left, stops_by_fill ? "less" : "more");
}

/* The longer side of the bounding box of the halted region's first motif, in tile widths. */
static double first_motif_length(const gasket_layout *layout, const engine_halt *halt) {
    const outline *first = layout->shapes[0]->outline;
    double area = placement_total_area(layout->regions[halt->region].outline, &layout->tiling) *
                  area_rule_share(&halt->rule, 0);
    vec2 size = vec2_scale(box_size(first->bounds), placement_scale(first, area, 1));
    return maths_max(size.x, size.y) / layout->tiling.size.x;
}

static void append_what_happened(GString *detail, const gasket_layout *layout,
                                 const engine_halt *halt) {
    g_string_append_printf(detail, "The search halted at motif %zu of %zu", halt->placed + 1,
                           halt->motif_count);
    if (layout->region_count > 1) {
        g_string_append_printf(detail, " in region %zu", halt->region + 1);
    }
    g_string_append_printf(detail, ", the farthest that %u starts got: ", halt->searches);
    if (halt->placed == 0) {
        g_string_append_printf(detail,
                               "to cover %.3g%% of the area it would be %.3g times as long as the "
                               "tile is wide, and it does not fit.",
                               100 * area_rule_share(&halt->rule, 0),
                               first_motif_length(layout, halt));
    } else {
        g_string_append_printf(detail, "at c = %.4g and N = %.4g, %s.", halt->rule.c, halt->rule.n,
                               halt->is_proven ? "there is no room left for it"
                                               : "no room for it could be found");
    }
}

/* `suggested_c` is 0 unless the engine has found a c and an N that work. */
static void append_advice(GString *detail, const gasket_spec *spec, const engine_halt *halt) {
    if (halt->suggested_c > 0) {
        g_string_append_printf(
            detail, " It works with c = %s and N = %s%s, or leave both to \"auto\".",
            number_write(halt->suggested_c).digits, number_write(halt->suggested_n).digits,
            spec->rules[0].first_area > 0 ? " instead of `first_area`" : "");
    } else if (spec->lead_count > 0) {
        g_string_append(detail, " Make `lead_areas` smaller.");
    } else {
        g_string_append(detail,
                        " Ask for a lower `fill` or a `count`, or use a plumper motif or region.");
    }
}

/* The JSON pointer of the field that should be changed. The caller frees it. */
static char *halt_pointer(const gasket_spec *spec, const engine_halt *halt) {
    rule_spec rule = spec->rules[halt->region];
    if (halt->placed < spec->lead_count && halt->suggested_c == 0) {
        return g_strdup("/lead_areas");
    }
    if (rule.first_area > 0) {
        return g_strdup("/first_area");
    }
    if (rule.is_own) { /* the region gives its own c or N */
        return spec_entry_pointer(spec, "region", halt->region);
    }
    return g_strdup("/c");
}

static void explain_halt(const gasket_layout *layout, const engine_halt *halt,
                         gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    g_autoptr(GString) detail = g_string_new(NULL);
    append_what_happened(detail, layout, halt);
    append_advice(detail, spec, halt);
    g_autofree char *pointer = halt_pointer(spec, halt);
    error_set(error, GASKET_INVALID, "halted", pointer, "%s", detail->str);
    if (error) {
        error->suggested_c = halt->suggested_c;
        error->suggested_n = halt->suggested_n;
    }
}

void engine_failure_to_error(const engine_call *call, const engine_output *output,
                             gasket_error *error) {
    switch (output->status) {
    case ENGINE_HALTED:
        explain_halt(call->layout, &output->halt, error);
        break;
    case ENGINE_TOO_MANY_MOTIFS:
        refuse_motif_count(call, output, error);
        break;
    case ENGINE_NOT_COMPOSED:
        compose_fault_to_error(call, &output->fault, error);
        break;
    case ENGINE_CANCELED:
        error_canceled(error);
        break;
    case ENGINE_DONE:
        g_assert_not_reached();
    }
}
