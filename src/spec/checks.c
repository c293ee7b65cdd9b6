#include "spec/checks.h"

#include "base/field_table.h"
#include "base/number_text.h"
#include "rule/area_rule.h"
#include "spec/fields.h"

#include <inttypes.h>
#include <string.h>

/* An `aspect` this near to the group's own is that one, rounded as people write it. */
#define ASPECT_TOLERANCE 1e-3

#define error_conflict(error, pointer, ...) \
    error_set(error, GASKET_INVALID, "conflicting_fields", pointer, __VA_ARGS__)

bool spec_check_keys(const json_t *given, gasket_error *error) {
    static const char *const MISPLACED[] = {"width",      "height",   "dpi",    "tiles",
                                            "tile_width", "seamless", "indexed"};
    for (size_t i = 0; i < G_N_ELEMENTS(MISPLACED); i++) {
        const char *name = MISPLACED[i];
        if (json_object_get(given, name)) {
            g_autofree char *at = field_pointer("", name);
            return error_set(error, GASKET_INVALID, "unknown_field", at,
                             "`%s` is a picture option, not a field of the spec. Put it in the "
                             "picture's URL, as ?%s=..., or give it as a flag.%s",
                             name, name,
                             strcmp(name, "seamless") ? "" : " For a repeat, set `symmetry`.");
        }
    }
    return true;
}

static bool check_repeat(const json_t *canonical, const symmetry_group *group,
                         gasket_error *error) {
    return field_index(canonical, "repeat", REPEAT_NAMES) == REPEAT_BASIC ||
           strcmp(group->name, "p1") == 0 ||
           error_conflict(error, "/repeat",
                          "A %s repeat needs \"symmetry\":\"p1\", not `%s`. Change `symmetry`, or "
                          "leave `repeat` out.",
                          field_text(canonical, "repeat"), group->name);
}

static bool check_first_areas(const json_t *canonical, gasket_error *error) {
    bool has_first = json_object_get(canonical, "first_area") != NULL;
    if (has_first && json_is_number(json_object_get(canonical, "c"))) {
        return error_conflict(error, "/first_area",
                              "`first_area` decides `c`, so give only one of them.");
    }
    const json_t *lead = json_object_get(canonical, "lead_areas");
    if (has_first && lead) {
        return error_conflict(error, "/first_area",
                              "`first_area` and `lead_areas` both size the first motif, so give "
                              "only one of them.");
    }
    double total = 0;
    for (size_t i = 0; i < json_array_size(lead); i++) {
        total += json_number_value(json_array_get(lead, i));
    }
    return total < 1 - 1e-9 ||
           error_invalid(error, "/lead_areas",
                         "`lead_areas` add up to %.6g of the region. They must add up to less than "
                         "1, to leave room for the other motifs.",
                         total);
}

static bool check_tile_shape(const json_t *region, const symmetry_group *group,
                             gasket_error *error) {
    const char *type = json_is_array(region) ? "" : field_text(region, "type");
    bool is_placed = json_object_get(region, "box") || json_object_get(region, "row") ||
                     json_object_get(region, "margin");
    return (!is_placed && (strcmp(type, "square") == 0 || strcmp(type, "rectangle") == 0)) ||
           error_conflict(
               error, "/region",
               "With the symmetry `%s` the region is the tile, which is one `square` or "
               "`rectangle` with no `box`, `row` or `margin`. Leave `region` out, or set "
               "`symmetry` to `none`.",
               group->name);
}

static bool settle_aspect(json_t *tile, const symmetry_group *group, gasket_error *error) {
    double aspect = field_number(tile, "aspect");
    if (aspect == 0 || group->cell == CELL_RECTANGULAR) {
        return true;
    }
    json_object_del(tile, "aspect");
    return fabs(aspect / group_aspect(group) - 1) < ASPECT_TOLERANCE ||
           error_conflict(error, "/region/aspect",
                          "The tile of `%s` is always %s. Leave `aspect` out, or use a group that "
                          "takes any: p1, p2, pm, pg, cm, pmm, pmg, pgg or cmm.",
                          group->name,
                          group->cell == CELL_SQUARE ? "square" : "1 wide by 1.732 high");
}

static bool settle_tile(json_t *region, const symmetry_group *group, gasket_error *error) {
    return group->cell == CELL_NONE ||
           (check_tile_shape(region, group, error) && settle_aspect(region, group, error));
}

json_t *spec_canonicalize(const json_t *given, gasket_error *error) {
    g_autoptr(json_t) canonical = fields_read(given, SPEC_FIELDS, "", error);
    if (!canonical) {
        return NULL;
    }
    const symmetry_group *group = group_find(field_text(canonical, "symmetry"));
    bool is_sound = settle_tile(json_object_get(canonical, "region"), group, error) &&
                    check_repeat(canonical, group, error) && check_first_areas(canonical, error);
    return is_sound ? g_steal_pointer(&canonical) : NULL;
}

bool spec_check_size(size_t size, const gasket_limits *limits, gasket_error *error) {
    return size <= limits->spec_bytes ||
           error_set(error, GASKET_TOO_LARGE, "spec_too_large", NULL,
                     "The spec is longer than the limit of %" PRIu64
                     " bytes. Give large art as an `asset` or a `file`, not as a `path`.",
                     limits->spec_bytes);
}

/* The rule that needs the fewest motifs, of those that `auto` could pick for a long run. */
static area_rule find_thriftiest_rule(const gasket_spec *self, rule_spec given) {
    double n = given.n > 0 ? given.n : 1;
    double c = given.c > 0 ? given.c : SPEC_AUTO_C_CEILING;
    if (given.first_area > 0 && given.n > 0) {
        c = area_rule_c_for_first(given.first_area, n);
    } else if (given.first_area > 0) {
        c = maths_max(c, area_rule_c_for_first(given.first_area, n));
        n = area_rule_n_for_first(given.first_area, c);
    }
    return area_rule_make(c, n, self->lead_areas, self->lead_count);
}

/* The boldest `fill`, or else `min_size`, that `count` motifs reach, to a few digits. */
static double find_reach(const area_rule *rule, uint64_t count, bool is_fill) {
    if (is_fill) {
        return area_rule_fill(rule, count) * (1 - 1e-5);
    }
    return sqrt(area_rule_share(rule, count - 1) / area_rule_share(rule, 0)) * (1 + 1e-5);
}

static bool refuse_count(const gasket_spec *self, const rule_spec *neediest, uint64_t needed,
                         uint64_t most, gasket_error *error) {
    size_t regions = json_array_size(self->regions);
    uint64_t each = MAX(most / regions, 1);
    if (needed == self->stop.count * regions) {
        return error_set(error, GASKET_INVALID, "too_many_motifs", "/count",
                         "This asks for %" PRIu64 " motifs, and the limit is %" PRIu64
                         ". Lower `count` to %" PRIu64 ".",
                         needed, most, each);
    }
    area_rule rule = find_thriftiest_rule(self, *neediest);
    bool is_fill = self->stop.fill > 0;
    const char *pointer = is_fill ? "/fill" : "/min_size";
    char reach[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(reach, sizeof reach, "%.6g", find_reach(&rule, each, is_fill));
    return error_set(error, GASKET_INVALID, "too_many_motifs", pointer,
                     "A `%s` of %s needs at least %" PRIu64 " motifs, and the limit is %" PRIu64
                     ". Ask for %s or %s%s, or add a `count`.",
                     pointer + 1, number_write(field_number(self->canonical, pointer + 1)).digits,
                     needed, most, reach, is_fill ? "less" : "more",
                     is_fill && neediest->c > 0 ? ", raise `c`" : "");
}

bool spec_check_first_area(const gasket_spec *self, gasket_error *error) {
    for (size_t i = 0; i < json_array_size(self->regions); i++) {
        rule_spec given = self->rules[i];
        area_rule steepest = area_rule_make(SPEC_MAX_C, maths_max(given.n, 1), NULL, 0);
        if (given.first_area > area_rule_share(&steepest, 0)) {
            return error_conflict(error, "/first_area",
                                  "No `c` gives the first motif %s of the region when `N` is %s. "
                                  "Lower `first_area`%s.",
                                  number_write(given.first_area).digits,
                                  number_write(steepest.n).digits,
                                  steepest.n > 1 ? ", or leave `N` out" : "");
        }
    }
    return true;
}

bool spec_check_count(const gasket_spec *self, uint64_t most, gasket_error *error) {
    uint64_t needed = 0;
    uint64_t highest = 0;
    const rule_spec *neediest = self->rules;
    for (size_t i = 0; i < json_array_size(self->regions); i++) {
        area_rule rule = find_thriftiest_rule(self, self->rules[i]);
        uint64_t count =
            area_rule_count(&rule, self->stop.count, self->stop.fill, self->stop.min_size);
        neediest = count > highest ? &self->rules[i] : neediest;
        highest = MAX(highest, count);
        needed += count;
    }
    return needed <= most || refuse_count(self, neediest, needed, most, error);
}

static void find_members(const json_t *value, const char *name, const char *pointer,
                         json_t *found) {
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach((json_t *)value, key, member) {
        g_autofree char *at = field_pointer(pointer, key);
        if (json_is_string(member) && strcmp(key, name) == 0) {
            json_array_append_new(found, json_pack("{sO ss}", name, member, "pointer", at));
        }
        find_members(member, name, at, found);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (json_is_object(json_array_get(value, i))) {
            g_autofree char *at = field_pointer_at(pointer, i);
            find_members(json_array_get(value, i), name, at, found);
        }
    }
}

json_t *spec_find_members(const gasket_spec *self, const char *name) {
    json_t *found = json_array();
    find_members(self->canonical, name, "", found);
    return found;
}
