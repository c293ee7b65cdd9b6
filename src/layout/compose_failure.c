/* Each error says what cannot be met, names the field to change, and gives a value for it. Motifs,
 * pins and keep-outs are numbered from 0, as in a JSON pointer. */
#include "layout/compose_failure.h"

#include "base/number_text.h"
#include "layout/remedy.h"

#include <inttypes.h>

static void append_pin_cause(GString *detail, const gasket_layout *layout,
                             const compose_fault *fault) {
    const char *meets = layout->spec->compose.parameters.spacing > 0
                            ? "overlaps, or comes within the `spacing` of,"
                            : "overlaps";
    if (fault->kind == FAULT_PIN_MEETS_PIN) {
        g_string_printf(detail, "Pins %zu and %zu collide: one %s the other%s.",
                        MIN(fault->pin, fault->other), MAX(fault->pin, fault->other), meets,
                        tiling_repeats(&layout->tiling) ? " or a repeat of it" : "");
    } else if (fault->kind == FAULT_PIN_MEETS_ITSELF) {
        g_string_printf(detail, "Pin %zu %s its own copy in the repeat.", fault->pin, meets);
    } else if (fault->kind == FAULT_PIN_MEETS_KEEP_OUT) {
        g_string_printf(detail, "Pin %zu %s keep-out %zu.", fault->pin, meets, fault->other);
    } else {
        g_string_printf(detail, "Pin %zu does not lie within its region%s.", fault->pin,
                        layout->spec->compose.parameters.spacing > 0
                            ? ", half the `spacing` from the edge"
                            : "");
    }
}

static void explain_pin(const gasket_layout *layout, const compose_fault *fault,
                        gasket_error *error) {
    const gasket_spec *spec = layout->spec;
    g_autoptr(GString) detail = g_string_new(NULL);
    append_pin_cause(detail, layout, fault);
    if (fault->has_free_place) {
        g_string_append_printf(detail, " Pin %zu fits with \"at\":[%s,%s].", fault->pin,
                               number_write(fault->free_place.x).digits,
                               number_write(fault->free_place.y).digits);
    }
    if (fault->fitting_span > 0) {
        const json_t *pin = json_array_get(json_object_get(spec->canonical, "pins"), fault->pin);
        g_autoptr(json_t) size =
            distance_rounded_down(fault->fitting_span, json_object_get(pin, "size"), spec->size_mm);
        g_autofree char *quote = distance_quote(size);
        g_string_append_printf(detail,
                               fault->needs_both ? " It needs a `size` of %s there too."
                                                 : " Where it is, it fits with a `size` of %s.",
                               quote);
    }
    if (!fault->has_free_place && fault->fitting_span == 0) {
        g_string_append(detail, " Move it and make it smaller, or remove it.");
    }
    g_autofree char *pointer = field_item_pointer("/pins", fault->pin);
    error_set(error, GASKET_INVALID, "pin_collides", pointer, "%s", detail->str);
}

static void explain_too_many(const engine_call *call, const compose_fault *fault,
                             gasket_error *error) {
    const gasket_spec *spec = call->layout->spec;
    uint64_t limit = spec_max_motifs(spec, &call->options->limits);
    /* Motifs of this span are too few even if they cover the whole tile, unless they are thin. */
    vec2 tile = call->layout->tiling.size;
    double span = 1.5 * sqrt(tile.x * tile.y / (double)limit);
    g_autoptr(json_t) like = spec->size_mm > 0 ? json_string("1mm") : NULL;
    g_autoptr(json_t) size = distance_rounded_down(span, like, spec->size_mm);
    g_autofree char *quote = distance_quote(size);
    bool is_fillers = fault->kind == FAULT_TOO_MANY_FILLERS;
    error_set(error, GASKET_INVALID, "too_many_motifs", "/motif",
              "This print needs more %s than the limit of %" PRIu64
              " for one that is composed. Give %s a `min_size` of about %s or more, and no lower "
              "`max_size`; or %s `count`.",
              is_fillers ? "fillers" : "motifs", limit, is_fillers ? "each filler" : "each motif",
              quote, is_fillers ? "give it its own" : "lower the `fill` or the");
}

static void append_lack_of_room(GString *detail, const gasket_layout *layout,
                                const compose_fault *fault) {
    const gasket_spec *spec = layout->spec;
    const char *role = role_name(spec->compose.entries[fault->entry].role);
    if (fault->kind == FAULT_RUNS_OUT) {
        g_string_printf(detail,
                        "The `spacing` leaves nothing of the motifs after the first %zu, "
                        "which is short of the `%s`",
                        fault->placed, spec->stop.count > 0 ? "count" : "fill");
    } else if (fault->kind == FAULT_OVER_COUNT) {
        g_string_assign(detail, "The `spacing` leaves no room for that `count` of motifs");
    } else if (fault->kind == FAULT_STARTS_TOO_SMALL) {
        g_string_assign(detail, "Even the first motif would be smaller than the `min_size`");
    } else {
        g_string_printf(detail, "There is no room for motif %zu of the list (%s%s%s)", fault->entry,
                        role ? role : "", role ? ", " : "",
                        field_text(json_array_get(spec->motifs, fault->entry), "type"));
    }
    if (fault->kind == FAULT_PINS_LEAVE_NO_ROOM) {
        g_string_append(detail, " once the pins are in");
    } else if (fault->kind == FAULT_NO_ROOM && fault->placed > 0) {
        g_string_append_printf(detail, " beside the %zu placed before it", fault->placed);
    }
    if (layout->region_count > 1) {
        g_string_append_printf(detail, ", in region %zu", fault->region + 1);
    }
    g_string_append_c(detail, '.');
}

/* With no remedy, the field to blame is the one that takes room away. */
static const char *likeliest_cause(const gasket_layout *layout, const compose_fault *fault) {
    if (fault->kind == FAULT_PINS_LEAVE_NO_ROOM) {
        return "pins";
    }
    if (layout->spec->lead_count > 0) {
        return "lead_areas";
    }
    return layout->keep_out_count > 0 ? "keep_out" : "motif";
}

static void explain_lack_of_room(const engine_call *call, const compose_fault *fault,
                                 gasket_error *error) {
    const gasket_spec *spec = call->layout->spec;
    g_auto(remedy) found = remedy_find(call, fault);
    if (found.is_canceled) {
        error_canceled(error);
        return;
    }
    g_autoptr(GString) detail = g_string_new(NULL);
    append_lack_of_room(detail, call->layout, fault);
    const char *name = found.name ? found.name : likeliest_cause(call->layout, fault);
    g_autofree char *parent = found.is_own ? spec_entry_pointer(spec, "motif", fault->entry) : NULL;
    g_autofree char *pointer = field_pointer(parent, name);
    if (found.name) {
        g_autofree char *quote = distance_quote(found.value);
        g_string_append_printf(detail, " It works with a `%s` of %s%s.", name, quote,
                               found.is_own ? " for this motif, and for any that has more" : "");
    } else {
        g_string_append_printf(detail, " No one number mends that: ask for less in `%s`.", name);
    }
    /* Clients know what to do with a c that is too high, from the papers' search. */
    bool is_halt = g_str_equal(name, "c");
    error_set(error, GASKET_INVALID, is_halt ? "halted" : "no_room", pointer, "%s", detail->str);
    if (error && is_halt && spec->rules[fault->region].n > 0) {
        error->suggested_c = json_number_value(found.value);
        error->suggested_n = spec->rules[fault->region].n;
    }
}

void compose_fault_to_error(const engine_call *call, const compose_fault *fault,
                            gasket_error *error) {
    switch (fault->kind) {
    case FAULT_NO_ROOM:
    case FAULT_RUNS_OUT:
    case FAULT_OVER_COUNT:
    case FAULT_STARTS_TOO_SMALL:
    case FAULT_PINS_LEAVE_NO_ROOM:
        explain_lack_of_room(call, fault, error);
        break;
    case FAULT_TOO_MANY_MOTIFS:
    case FAULT_TOO_MANY_FILLERS:
        explain_too_many(call, fault, error);
        break;
    case FAULT_PIN_MEETS_PIN:
    case FAULT_PIN_MEETS_ITSELF:
    case FAULT_PIN_MEETS_KEEP_OUT:
    case FAULT_PIN_OUTSIDE:
        explain_pin(call->layout, fault, error);
        break;
    case FAULT_NONE:
        g_assert_not_reached();
    }
}
