/* Merges a spec's own fields, called the overrides here, into the preset that it names.
 *
 * A plain merge would surprise. {"preset": "peppers", "fill": 0.9} would still stop at the preset's
 * `count`, and {"preset": "hearts", "symmetry": "p4"} would be refused for the preset's circular
 * region. So the preset first loses each field that competes with an override, and each that is
 * incompatible with one. */
#include "spec/preset_expand.h"

#include "base/field.h"
#include "base/length.h"
#include "spec/canonical.h"
#include "spec/presets.h"

/* Fields that decide the same thing. Overriding one removes the other from the preset. */
static const struct {
    const char *override;
    const char *removes;
} COMPETING_FIELDS[] = {
    /* When to stop. */
    {.override = "count", .removes = "fill"},
    {.override = "count", .removes = "min_size"},
    {.override = "fill", .removes = "count"},
    {.override = "fill", .removes = "min_size"},
    {.override = "min_size", .removes = "count"},
    {.override = "min_size", .removes = "fill"},
    /* How large the first motif is. */
    {.override = "c", .removes = "first_area"},
    {.override = "first_area", .removes = "c"},
    {.override = "first_area", .removes = "lead_areas"},
    {.override = "lead_areas", .removes = "first_area"},
};

/* Removes a parameter from the preset's `region`, which may be one object or a list of them. */
static void remove_from_regions(json_t *preset_spec, const char *name) {
    json_t *regions = json_object_get(preset_spec, "region");
    if (json_is_object(regions)) {
        json_object_del(regions, name);
    }
    for (size_t i = 0; i < json_array_size(regions); i++) {
        json_object_del(json_array_get(regions, i), name);
    }
}

static void remove_competing_fields(json_t *preset_spec, const json_t *overrides) {
    for (size_t i = 0; i < G_N_ELEMENTS(COMPETING_FIELDS); i++) {
        /* A `min_size` that is a real length says what can be printed, whatever stops the rest. */
        bool is_length = json_is_string(json_object_get(preset_spec, COMPETING_FIELDS[i].removes));
        if (field_is_given(overrides, COMPETING_FIELDS[i].override) && !is_length) {
            json_object_del(preset_spec, COMPETING_FIELDS[i].removes);
        }
    }
    /* A region's own c or N would take precedence over the spec's. */
    if (field_is_given(overrides, "c") || field_is_given(overrides, "first_area")) {
        remove_from_regions(preset_spec, "c");
    }
    if (field_is_given(overrides, "N")) {
        remove_from_regions(preset_spec, "N");
    }
}

/* Whether the field `name` of `spec` contradicts the field `other_name` of `other`. This finds out
 * by reading a spec that has only those two. A value that is wrong in itself does not count here,
 * and is reported later, when the merged spec is read. */
static bool fields_conflict(const json_t *spec, const char *name, const json_t *other,
                            const char *other_name) {
    /* O* leaves a member out if its value is NULL. */
    g_autoptr(json_t) pair = json_pack("{sO* sO*}", name, json_object_get(spec, name), other_name,
                                       json_object_get(other, other_name));
    gasket_error error = {0};
    json_decref(spec_canonicalize(pair, &error));
    return g_str_equal(error.code, "conflicting_fields");
}

/* With a wallpaper group, `region` must be the group's tile, and motifs cannot run off it. Nor can
 * they off a shaped region. An offset repeat needs p1. In a conflict, the preset's field yields. */
static void remove_incompatible_fields(json_t *preset_spec, const json_t *overrides) {
    const json_t *with_symmetry = json_object_get(overrides, "symmetry") ? overrides : preset_spec;
    if (fields_conflict(overrides, "region", preset_spec, "symmetry") ||
        fields_conflict(overrides, "edge", preset_spec, "symmetry")) {
        json_object_del(preset_spec, "symmetry");
    }
    static const char *const DEPENDENT_FIELDS[] = {"region", "repeat", "edge"};
    for (size_t i = 0; i < G_N_ELEMENTS(DEPENDENT_FIELDS); i++) {
        if (fields_conflict(preset_spec, DEPENDENT_FIELDS[i], with_symmetry, "symmetry")) {
            json_object_del(preset_spec, DEPENDENT_FIELDS[i]);
        }
    }
    if (fields_conflict(preset_spec, "edge", overrides, "region")) {
        json_object_del(preset_spec, "edge");
    }
    if (fields_conflict(preset_spec, "region", overrides, "edge")) {
        json_object_del(preset_spec, "region");
    }
}

/* The length in millimetres that an unchecked value gives, or 0. */
static double millimeters_of(const json_t *value) {
    real_length length;
    bool is_length = json_is_string(value) && length_parse(json_string_value(value), &length);
    return is_length ? length_mm(length) : 0;
}

/* The preset's motifs lose any limit of their own that is below a real `min_size`. Those limits are
 * shares of the tile's width. */
static void remove_sizes_below_minimum(json_t *preset_spec, const json_t *overrides) {
    static const char *const LIMITS[] = {"min_size", "max_size"};
    const json_t *with_size = field_is_given(overrides, "size") ? overrides : preset_spec;
    double size = millimeters_of(json_object_get(with_size, "size"));
    double least = millimeters_of(json_object_get(overrides, "min_size"));
    json_t *motifs = json_object_get(preset_spec, "motif");
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        for (size_t i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
            json_t *motif = json_array_get(motifs, k);
            if (json_number_value(json_object_get(motif, LIMITS[i])) * size < least) {
                json_object_del(motif, LIMITS[i]);
            }
        }
    }
}

json_t *preset_expand(const json_t *overrides, gasket_error *error) {
    json_t *merged = NULL;
    if (field_is_given(overrides, "preset")) {
        g_autoptr(json_t) name =
            preset_read(json_object_get(overrides, "preset"), "/preset", error);
        if (!name) {
            return NULL;
        }
        merged = preset_load(json_string_value(name));
        remove_competing_fields(merged, overrides);
        remove_incompatible_fields(merged, overrides);
        remove_sizes_below_minimum(merged, overrides);
    } else {
        merged = json_object();
    }
    json_object_update(merged, (json_t *)overrides);
    json_object_del(merged, "preset");
    return merged;
}
