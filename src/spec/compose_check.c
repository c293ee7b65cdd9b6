/* The checks that need no outline. Whether motifs of these sizes fit is found when they are placed,
 * and layout/compose_failure.c words that. */
#include "spec/compose_check.h"

#include "base/length.h"

#include <inttypes.h>

/* A length in `object`, whose JSON pointer is `parent`, means nothing without the spec's `size`. */
static bool check_has_size(const gasket_spec *spec, const json_t *object, const char *parent,
                           const char *name, gasket_error *error) {
    const json_t *distance = json_object_get(object, name);
    if (spec->size_mm > 0 || !json_is_string(distance)) {
        return true;
    }
    g_autofree char *pointer = field_pointer(parent, name);
    return error_set(error, GASKET_INVALID, "missing_field", pointer,
                     "A `%s` of %s is a real length, so the spec needs a `size`: the tile's real "
                     "width. Add one, such as \"size\":\"12in\".",
                     name, json_string_value(distance));
}

static bool check_entry(const gasket_spec *spec, size_t index, gasket_error *error) {
    const json_t *motif = json_array_get(spec->motifs, index);
    const entry_parameters *entry = &spec->compose.entries[index];
    g_autofree char *parent = spec_entry_pointer(spec, "motif", index);
    if (!check_has_size(spec, motif, parent, "min_size", error) ||
        !check_has_size(spec, motif, parent, "max_size", error)) {
        return false;
    }
    if (entry->count > 0 && entry->role != ROLE_FILLER) {
        g_autofree char *pointer = field_pointer(parent, "count");
        return error_conflicting_fields(
            error, pointer,
            "Only a filler has a `count` of its own. Give this motif \"role\":\"filler\", or use "
            "`weight` to say how often it appears.");
    }
    bool has_own_min = entry->min_span > 0;
    double min_span = has_own_min ? entry->min_span : spec->compose.parameters.min_span;
    /* Equal lengths in different units may differ by rounding. */
    if (entry->max_span > 0 && entry->max_span < min_span * (1 - 1e-9)) {
        g_autofree char *pointer = field_pointer(parent, "max_size");
        g_autofree char *max = distance_quote(json_object_get(motif, "max_size"));
        g_autofree char *min =
            distance_quote(json_object_get(has_own_min ? motif : spec->canonical, "min_size"));
        return error_conflicting_fields(
            error, pointer,
            "This motif's `max_size` of %s is below %s `min_size` of %s. Raise it to %s or more, "
            "or give the motif a `min_size` of %s or less.",
            max, has_own_min ? "its" : "the spec's", min, min, max);
    }
    return true;
}

static bool check_pin(const gasket_spec *spec, size_t index, gasket_error *error) {
    const json_t *pin = json_array_get(json_object_get(spec->canonical, "pins"), index);
    const pin_spec *value = &spec->compose.pins[index];
    g_autofree char *parent = field_item_pointer("/pins", index);
    if (value->entry >= spec->compose.entry_count) {
        g_autofree char *pointer = field_pointer(parent, "motif");
        return error_invalid(error, pointer,
                             "Pin %zu names motif %zu, but motifs are counted from 0, and the last "
                             "is %zu.",
                             index, value->entry, spec->compose.entry_count - 1);
    }
    if (!check_has_size(spec, pin, parent, "size", error)) {
        return false;
    }
    /* A pin's size overrides its motif's own limits, but not the least that can be printed. */
    double own_min = spec->compose.entries[value->entry].min_span;
    double min_span =
        maths_min(spec->compose.parameters.min_span, own_min > 0 ? own_min : INFINITY);
    if (value->span > 0 && value->span < min_span * (1 - 1e-9)) {
        g_autofree char *pointer = field_pointer(parent, "size");
        return error_conflicting_fields(
            error, pointer,
            "Pin %zu is smaller than the spec's `min_size`. Raise its `size` to %s, or lower that.",
            index, field_text(spec->canonical, "min_size"));
    }
    return true;
}

static size_t count_role(const gasket_spec *spec, motif_role role) {
    size_t count = 0;
    for (size_t k = 0; k < spec->compose.entry_count; k++) {
        count += spec->compose.entries[k].role == role ? 1 : 0;
    }
    return count;
}

static bool check_stop_rules(const gasket_spec *spec, gasket_error *error) {
    size_t heroes = count_role(spec, ROLE_HERO);
    if (spec->stop.count > 0 && spec->stop.count < heroes) {
        return error_conflicting_fields(error, "/count",
                                        "Each of the %zu heroes appears, so `count` must be at "
                                        "least %zu, not %" PRIu64 ".",
                                        heroes, heroes, spec->stop.count);
    }
    bool has_only_fillers = count_role(spec, ROLE_FILLER) == spec->compose.entry_count;
    if (has_only_fillers && (spec->stop.count > 0 || spec->stop.fill > 0)) {
        const char *name = spec->stop.count > 0 ? "count" : "fill";
        g_autofree char *pointer = field_pointer("", name);
        return error_conflicting_fields(error, pointer,
                                        "`%s` leaves fillers out, and every motif here is one. "
                                        "Give a filler a `count` of its own instead.",
                                        name);
    }
    return true;
}

static bool check_spacing(const gasket_spec *spec, gasket_error *error) {
    const json_t *spacing = json_object_get(spec->canonical, "spacing");
    if (spec->compose.parameters.spacing <= LAYOUT_TILE_WIDTH) {
        return true;
    }
    g_autoptr(json_t) usual =
        distance_rounded_down(LAYOUT_TILE_WIDTH / 100, spacing, spec->size_mm);
    return error_conflicting_fields(error, "/spacing",
                                    "A `spacing` of %s is wider than the tile, whose `size` is %s. "
                                    "A usual one is a hundredth of that: %s.",
                                    json_string_value(spacing), field_text(spec->canonical, "size"),
                                    json_string_value(usual));
}

bool spec_check_composing(const gasket_spec *spec, gasket_error *error) {
    bool is_valid = check_has_size(spec, spec->canonical, "", "spacing", error) &&
                    check_has_size(spec, spec->canonical, "", "min_size", error);
    for (size_t k = 0; is_valid && k < spec->compose.entry_count; k++) {
        is_valid = check_entry(spec, k, error);
    }
    for (size_t k = 0; is_valid && k < spec->compose.parameters.pin_count; k++) {
        is_valid = check_pin(spec, k, error);
    }
    return is_valid && check_spacing(spec, error) && check_stop_rules(spec, error);
}
