/* Refuses, before any search, a spec that the area rule alone shows cannot be carried out.
 *
 * The rule gives motif i a share of the region proportional to 1 / (N + i)^c. So c and N decide the
 * first motif's area, and how many motifs it takes to reach a `fill` or a `min_size`. Where the
 * spec leaves c or N to `auto`, these checks assume the most favourable choice. */
#include "spec/feasibility.h"

#include "base/field.h"
#include "base/number_text.h"
#include "rule/area_rule.h"
#include "spec/fields.h"

#include <inttypes.h>

/* No long search succeeds at a higher c, so `auto` is assumed not to choose one. */
#define OPTIMISTIC_AUTO_C 1.6

/* A suggested `fill` or `min_size` is printed to six digits. It is first eased by this share, so
 * that rounding cannot take it back over the limit. */
#define SUGGESTION_ROUNDING_MARGIN 1e-5

/* The first motif is largest when c is highest and N lowest, so that bounds `first_area`. A
 * rule_spec is what the spec says of one region's c, N and `first_area`, with 0 for `auto` or
 * absent. N is at least 1. */
static bool check_first_area_is_possible(rule_spec rule, gasket_error *error) {
    area_rule steepest = area_rule_make(SPEC_MAX_C, maths_max(rule.n, 1), NULL, 0);
    if (rule.first_area > area_rule_share(&steepest, 0)) {
        return error_conflicting_fields(
            error, "/first_area",
            "No `c` gives the first motif %s of the region when `N` is %s. Lower `first_area`%s.",
            number_write(rule.first_area).digits, number_write(steepest.n).digits,
            steepest.n > 1 ? ", or leave `N` out" : "");
    }
    return true;
}

/* Completes a region's rule, in which 0 means `auto`, with the c and N that need fewest motifs. */
static area_rule make_optimistic_rule(const gasket_spec *spec, rule_spec rule) {
    double n = rule.n > 0 ? rule.n : 1;
    double c = rule.c > 0 ? rule.c : OPTIMISTIC_AUTO_C;
    if (rule.first_area > 0 && rule.n > 0) {
        c = area_rule_c_for_first(rule.first_area, n);
    } else if (rule.first_area > 0) {
        c = maths_max(c, area_rule_c_for_first(rule.first_area, n));
        n = area_rule_n_for_first(rule.first_area, c);
    }
    return area_rule_make(c, n, spec->lead_areas, spec->lead_count);
}

static double suggest_fill(const area_rule *rule, uint64_t motif_count) {
    return area_rule_fill(rule, motif_count) * (1 - SUGGESTION_ROUNDING_MARGIN);
}

/* A size is a length, so it goes as the square root of the area. */
static double suggest_min_size(const area_rule *rule, uint64_t motif_count) {
    double area_ratio = area_rule_share(rule, motif_count - 1) / area_rule_share(rule, 0);
    return sqrt(area_ratio) * (1 + SUGGESTION_ROUNDING_MARGIN);
}

/* Sets the error for a spec that needs `total` motifs. It names the field at fault, and suggests a
 * value that keeps within the limit. `worst_rule` is that of the region that needs the most. */
static bool refuse_motif_count(const gasket_spec *spec, rule_spec worst_rule, uint64_t total,
                               uint64_t max_motifs, gasket_error *error) {
    size_t region_count = json_array_size(spec->regions);
    uint64_t max_per_region = MAX(max_motifs / region_count, 1);
    if (total == spec->stop.count * region_count) {
        return error_set(error, GASKET_INVALID, "too_many_motifs", "/count",
                         "This asks for %" PRIu64 " motifs, and the limit is %" PRIu64
                         ". Lower `count` to %" PRIu64 ".",
                         total, max_motifs, max_per_region);
    }

    area_rule rule = make_optimistic_rule(spec, worst_rule);
    const char *name = NULL;
    double suggestion = 0;
    const char *alternatives = NULL;
    if (spec->stop.fill > 0) {
        name = "fill";
        suggestion = suggest_fill(&rule, max_per_region);
        alternatives = worst_rule.c > 0 ? "or less, raise `c`" : "or less";
    } else {
        name = "min_size";
        suggestion = suggest_min_size(&rule, max_per_region);
        alternatives = "or more";
    }
    char suggestion_text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(suggestion_text, sizeof suggestion_text, "%.6g", suggestion);
    g_autofree char *pointer = field_pointer("", name);
    return error_set(error, GASKET_INVALID, "too_many_motifs", pointer,
                     "A `%s` of %s needs at least %" PRIu64 " motifs, and the limit is %" PRIu64
                     ". Ask for %s %s, or add a `count`.",
                     name, number_write(field_number(spec->canonical, name)).digits, total,
                     max_motifs, suggestion_text, alternatives);
}

/* `count`, `fill` and `min_size` apply to each region, and the limit to all regions together. */
static bool check_motif_count(const gasket_spec *spec, uint64_t max_motifs, gasket_error *error) {
    uint64_t total = 0;
    uint64_t worst_count = 0;
    size_t worst_region = 0;
    for (size_t i = 0; i < json_array_size(spec->regions); i++) {
        area_rule rule = make_optimistic_rule(spec, spec->rules[i]);
        uint64_t count =
            area_rule_count(&rule, spec->stop.count, spec->stop.fill, spec->stop.min_size);
        total += count;
        if (count > worst_count) {
            worst_count = count;
            worst_region = i;
        }
    }
    if (total > max_motifs) {
        return refuse_motif_count(spec, spec->rules[worst_region], total, max_motifs, error);
    }
    return true;
}

bool spec_check_feasible(const gasket_spec *spec, uint64_t max_motifs, gasket_error *error) {
    for (size_t i = 0; i < json_array_size(spec->regions); i++) {
        if (!check_first_area_is_possible(spec->rules[i], error)) {
            return false;
        }
    }
    return !spec_count_follows_from_rule(spec) || check_motif_count(spec, max_motifs, error);
}
