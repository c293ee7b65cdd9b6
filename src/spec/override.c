#include "spec/override.h"

#include "spec/checks.h"
#include "spec/presets.h"

#include <string.h>

/* Giving one of these fields drops its rivals from the preset. */
static const struct {
    const char *given;
    const char *rivals[2];
} RIVALS[] = {
    {"count", {"fill", "min_size"}},     {"fill", {"count", "min_size"}},
    {"min_size", {"count", "fill"}},     {"c", {"first_area"}},
    {"first_area", {"c", "lead_areas"}}, {"lead_areas", {"first_area"}},
};

json_t *preset_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree const char **names = g_new0(const char *, PRESET_COUNT + 1);
    for (size_t i = 0; i < PRESET_COUNT; i++) {
        names[i] = PRESETS[i].name;
    }
    return field_read(&(field){"preset", FIELD_NAME, .names = names}, value, pointer, error);
}

static json_t *load_preset(const json_t *value, gasket_error *error) {
    g_autoptr(json_t) name = preset_read(value, "/preset", error);
    for (size_t i = 0; name && i < PRESET_COUNT; i++) {
        if (strcmp(PRESETS[i].name, json_string_value(name)) == 0) {
            return json_loads(PRESETS[i].json, 0, NULL);
        }
    }
    return NULL;
}

static void drop_from_regions(json_t *base, const char *name) {
    json_t *regions = json_object_get(base, "region");
    json_object_del(regions, name);
    for (size_t i = 0; i < json_array_size(regions); i++) {
        json_object_del(json_array_get(regions, i), name);
    }
}

static void drop_rivals(json_t *base, const json_t *given) {
    for (size_t i = 0; i < G_N_ELEMENTS(RIVALS); i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(RIVALS[i].rivals); k++) {
            if (field_is_given(given, RIVALS[i].given) && RIVALS[i].rivals[k]) {
                json_object_del(base, RIVALS[i].rivals[k]);
            }
        }
    }
    if (field_is_given(given, "c") || field_is_given(given, "first_area")) {
        drop_from_regions(base, "c");
    }
    if (field_is_given(given, "N")) {
        drop_from_regions(base, "N");
    }
}

/* Whether the `region` and `repeat` of one spec can go with the `symmetry` of another. What is
 * wrong in itself passes here, and is reported when the whole spec is read. */
static bool suits(const json_t *spec, const char *name, const json_t *symmetric) {
    g_autoptr(json_t) trial = json_pack("{sO* sO*}", name, json_object_get(spec, name), "symmetry",
                                        json_object_get(symmetric, "symmetry"));
    gasket_error error = {0};
    g_autoptr(json_t) canonical = spec_canonicalize(trial, &error);
    return strcmp(error.code, "conflicting_fields") != 0;
}

static void drop_misfits(json_t *base, const json_t *given) {
    static const char *const BOUND_TO_SYMMETRY[] = {"region", "repeat"};
    if (!json_object_get(given, "symmetry") && !suits(given, "region", base)) {
        json_object_del(base, "symmetry");
    }
    const json_t *symmetric = json_object_get(given, "symmetry") ? given : base;
    for (size_t i = 0; i < G_N_ELEMENTS(BOUND_TO_SYMMETRY); i++) {
        if (!suits(base, BOUND_TO_SYMMETRY[i], symmetric)) {
            json_object_del(base, BOUND_TO_SYMMETRY[i]);
        }
    }
}

json_t *preset_expand(const json_t *given, gasket_error *error) {
    json_t *base = field_is_given(given, "preset")
                       ? load_preset(json_object_get(given, "preset"), error)
                       : json_object();
    if (json_object_size(base)) {
        drop_rivals(base, given);
        drop_misfits(base, given);
    }
    json_object_update(base, (json_t *)given);
    json_object_del(base, "preset");
    return base;
}
