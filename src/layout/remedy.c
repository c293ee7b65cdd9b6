/* Each field that can make a print too tight is lowered in turn, first a little and then more, and
 * the first change that works is the remedy. So it is the mildest, and names the likeliest cause.
 */
#include "layout/remedy.h"

#include "base/number_text.h"

static const double EASINGS[] = {0.75, 0.5, 0.3, 0.15, 0.05, 0.01};

typedef struct remedy_field {
    const char *name;
    bool is_own;
} remedy_field;

static const remedy_field REMEDY_FIELDS[] = {
    {"c", false},    {"min_size", true}, {"min_size", false},   {"count", false},
    {"fill", false}, {"spacing", false}, {"first_area", false},
};

/* The field's value, lowered to `easing` of what it was. Returns a new reference, or NULL if the
 * spec has no such value to lower. */
static json_t *eased_value(const engine_call *call, const compose_fault *fault, remedy_field which,
                           double easing) {
    const gasket_spec *spec = call->layout->spec;
    const json_t *owner =
        which.is_own ? json_array_get(spec->motifs, fault->entry) : spec->canonical;
    const json_t *value = json_object_get(owner, which.name);
    double number = json_number_value(value);
    if (fault->kind == FAULT_STARTS_TOO_SMALL && !g_str_equal(which.name, "min_size")) {
        return NULL;
    }
    if (g_str_equal(which.name, "c")) {
        return number > 0 ? json_real(1 + number_round_down((maths_min(number, 2) - 1) * easing))
                          : NULL;
    }
    if (g_str_equal(which.name, "count")) {
        number = fault->kind == FAULT_RUNS_OUT ? maths_min(number, (double)fault->placed) : number;
        return value ? json_integer((json_int_t)number_round_down(ceil(number * easing))) : NULL;
    }
    if (g_str_equal(which.name, "fill") || g_str_equal(which.name, "first_area")) {
        return value ? json_real(number_round_down(number * easing)) : NULL;
    }
    /* The rest are distances, but for a `min_size` that is a share of the first motif's. */
    bool is_ratio = !which.is_own && g_str_equal(which.name, "min_size") && number > 0;
    double distance = distance_value(value, spec->size_mm);
    if (is_ratio || distance == 0) {
        return NULL;
    }
    distance = maths_min(distance, box_longer_side((box){{0, 0}, call->layout->tiling.size}));
    return distance_rounded_down(distance * easing, value, spec->size_mm);
}

/* A copy of the spec with the field changed, or NULL if that is not valid. A motif's own field is
 * lowered in every motif that has it higher. */
static gasket_spec *spec_with_value(const gasket_spec *spec, remedy_field which, json_t *value) {
    g_autoptr(json_t) edited = json_deep_copy(spec->canonical);
    if (!which.is_own) {
        json_object_set(edited, which.name, value);
        return spec_reread(spec, edited, NULL);
    }
    json_t *motifs = json_deep_copy(spec->motifs);
    json_object_set_new(edited, "motif", motifs);
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        json_t *motif = json_array_get(motifs, k);
        if (distance_value(json_object_get(motif, which.name), spec->size_mm) >
            distance_value(value, spec->size_mm)) {
            json_object_set(motif, which.name, value);
        }
    }
    return spec_reread(spec, edited, NULL);
}

remedy remedy_find(const engine_call *call, const compose_fault *fault) {
    for (size_t step = 0; step < G_N_ELEMENTS(EASINGS); step++) {
        for (size_t k = 0; k < G_N_ELEMENTS(REMEDY_FIELDS); k++) {
            remedy_field which = REMEDY_FIELDS[k];
            g_autoptr(json_t) value = eased_value(call, fault, which, EASINGS[step]);
            g_autoptr(gasket_spec) eased =
                value ? spec_with_value(call->layout->spec, which, value) : NULL;
            if (!eased) {
                continue;
            }
            g_auto(engine_output) output = engine_call_run(call, eased);
            if (output.status == ENGINE_DONE) {
                return (remedy){which.name, which.is_own, g_steal_pointer(&value), false};
            }
            if (output.status == ENGINE_CANCELED) {
                return (remedy){.is_canceled = true};
            }
        }
    }
    return (remedy){0};
}

void remedy_clear(remedy *self) {
    g_clear_pointer(&self->value, json_decref);
}
