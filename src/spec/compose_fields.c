/* Reads distances, pins, keep-outs and a motif's own fields, and converts them for the engine. */
#include "spec/compose_fields.h"

#include "base/field_table.h"
#include "base/length.h"
#include "base/names.h"
#include "base/number_text.h"
#include "color/color_field.h"
#include "shapes/shape_table.h"
#include "spec/orientation_field.h"

#include <string.h>

/* The range of a distance. Whether it suits the tile is found when the motifs are placed. */
#define MIN_DISTANCE_MM 0.001
#define MAX_DISTANCE_MM 100000
#define MIN_SPAN_SHARE 1e-4
#define MAX_SPAN_SHARE 2

const char *const ARRANGE_NAMES[] = {"random", "even", NULL};
const char *const EDGE_NAMES[] = {"inside", "cross", NULL};
const char *const ROLE_NAMES[] = {"hero", "secondary", "filler", NULL};

const char *role_name(motif_role role) {
    return role == ROLE_NONE ? NULL : ROLE_NAMES[role - ROLE_HERO];
}

/* Reads a length, or else a number in the range of `share`, which is a share of `whole`. */
static json_t *read_length_or_share(const field *share, const char *whole, const json_t *value,
                                    const char *pointer, gasket_error *error) {
    real_length length;
    if (json_is_string(value) && length_parse(json_string_value(value), &length)) {
        double min_mm = share->min > 0 || share->excludes_min ? MIN_DISTANCE_MM : 0;
        return length_read(share->name, min_mm, MAX_DISTANCE_MM, value, pointer, error);
    }
    json_t *number = field_read(share, value, pointer, NULL);
    if (!number) {
        g_autofree char *quote = field_quote(value);
        error_invalid(error, pointer,
                      "`%s` must be a length with its unit, such as \"3mm\" or \"1/8 in\", or a "
                      "share of %s, %s %s and at most %s; not %s.",
                      share->name, whole, share->excludes_min ? "above" : "at least",
                      number_write(share->min).digits, number_write(share->max).digits, quote);
    }
    return number;
}

json_t *spacing_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field SHARE = {.name = "spacing", .kind = FIELD_NUMBER, .min = 0, .max = 1};
    return read_length_or_share(&SHARE, "the tile's width", value, pointer, error);
}

json_t *min_size_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field SHARE = {
        .name = "min_size", .kind = FIELD_NUMBER, .min = 0, .excludes_min = true, .max = 1};
    return read_length_or_share(&SHARE, "the first motif's size", value, pointer, error);
}

/* Reads a motif's `min_size` or `max_size`, or a pin's `size`. The pointer ends in its name. */
static json_t *read_span(const json_t *value, const char *pointer, gasket_error *error) {
    const field share = {.name = strrchr(pointer, '/') + 1,
                         .kind = FIELD_NUMBER,
                         .min = MIN_SPAN_SHARE,
                         .max = MAX_SPAN_SHARE};
    return read_length_or_share(&share, "the tile's width", value, pointer, error);
}

/* Reads a list of exactly `count` shares of the tile, each of which may lie a little outside it. */
static json_t *read_shares(const char *name, size_t count, const char *form, const json_t *value,
                           const char *pointer, gasket_error *error) {
    const field shares = {.name = name, .kind = FIELD_NUMBERS, .min = -1, .max = 2};
    g_autoptr(json_t) numbers = field_read(&shares, value, pointer, NULL);
    if (json_array_size(numbers) != count) {
        error_invalid(error, pointer,
                      "`%s` is %s in shares of the tile, from 0 to 1 across and down it. None may "
                      "be below -1 or above 2.",
                      name, form);
        return NULL;
    }
    return g_steal_pointer(&numbers);
}

static json_t *read_place(const json_t *value, const char *pointer, gasket_error *error) {
    return read_shares("at", 2, "[x, y]", value, pointer, error);
}

static json_t *read_keep_out_box(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) numbers =
        read_shares("box", 4, "[x, y, width, height]", value, pointer, error);
    if (numbers && (json_number_value(json_array_get(numbers, 2)) < 1e-3 ||
                    json_number_value(json_array_get(numbers, 3)) < 1e-3)) {
        error_invalid(error, pointer, "The width and height in `box` must be 0.001 or more.");
        return NULL;
    }
    return g_steal_pointer(&numbers);
}

/* clang-format off */
const field MOTIF_OWN_FIELDS[] = {
    {.name = "role", .kind = FIELD_NAME, .names = ROLE_NAMES,
     .summary = "Heroes take the largest sizes, secondaries the next, and fillers the gaps"},
    {.name = "weight", .kind = FIELD_NUMBER, .min = 0.001, .max = 1000,
     .summary = "How often it is used, beside the others of its role: 1 unless given",
     .misnomers = "frequency"},
    {.name = "count", .kind = FIELD_INTEGER, .min = 1, .max = 1e9,
     .summary = "The most that a filler is used in each region"},
    {.name = "min_size", .kind = FIELD_CUSTOM, .read = read_span,
     .summary = "Its least span: a length, or a share of the tile's width"},
    {.name = "max_size", .kind = FIELD_CUSTOM, .read = read_span,
     .summary = "Its greatest span: a length, or a share of the tile's width",
     .misnomers = "size"},
    {.name = "orientation", .kind = FIELD_CUSTOM, .read = orientation_read,
     .summary = "How this motif is turned, in place of the spec's"},
    {.name = "flip", .kind = FIELD_BOOLEAN,
     .summary = "Whether about half of this motif's copies are mirrored, in place of the spec's"},
    {.name = "color", .kind = FIELD_CUSTOM, .read = motif_color_read,
     .summary = "This motif's own colour, or a list or a palette that its copies take in turn",
     .misnomers = "colour colors colours palette fill"},
    {0},
};

static const field PIN_FIELDS[] = {
    {.name = "motif", .kind = FIELD_INTEGER, .min = 0, .max = 255, .default_json = "0",
     .summary = "Its entry in the list of motifs, counted from 0", .misnomers = "index shape"},
    {.name = "at", .kind = FIELD_CUSTOM, .read = read_place, .required = true,
     .summary = "Where its origin lies, as [x, y] from 0 to 1 across and down the tile",
     .misnomers = "position place center x y"},
    {.name = "size", .kind = FIELD_CUSTOM, .read = read_span,
     .summary = "Its span: a length, or a share of the tile's width",
     .misnomers = "span scale width"},
    {.name = "angle", .kind = FIELD_NUMBER, .min = -3600, .max = 3600, .default_json = "0",
     .summary = "Degrees, clockwise", .misnomers = "rotation rotate"},
    {.name = "flip", .kind = FIELD_BOOLEAN, .default_json = "false",
     .summary = "Mirrored left for right, before it is turned"},
    {0},
};

static const field KEEP_OUT_FIELDS[] = {
    {.name = "box", .kind = FIELD_CUSTOM, .read = read_keep_out_box, .required = true,
     .summary = "[x, y, width, height] to fit it into, in shares of the tile",
     .misnomers = "at position place x y width height size"},
    {.name = "color", .kind = FIELD_CUSTOM, .read = motif_color_read,
     .summary = "Paints it in this colour, or if original in its own",
     .misnomers = "colour fill"},
    {0},
};
/* clang-format on */

static json_t *read_pin(const json_t *value, const char *pointer, gasket_error *error) {
    return fields_read(value, PIN_FIELDS, pointer, error);
}

/* A keep-out with no `type` is its whole box. */
static json_t *read_keep_out(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) typed = json_copy((json_t *)value);
    if (json_is_object(value) && !family_type(value)) {
        json_object_set_new(typed, "type", json_string("rectangle"));
    }
    return shape_read(typed, KEEP_OUT_FIELDS, pointer, error);
}

/* An editor that removes the last pin or keep-out leaves an empty list, so that is allowed. */
static json_t *read_optional_list(const json_t *value, field_reader *read_item, size_t max_count,
                                  const char *pointer, gasket_error *error) {
    if (json_is_array(value) && json_array_size(value) == 0) {
        return json_array();
    }
    return field_read_list(value, read_item, max_count, pointer, error);
}

json_t *pins_read(const json_t *value, const char *pointer, gasket_error *error) {
    return read_optional_list(value, read_pin, SPEC_MAX_PINS, pointer, error);
}

json_t *keep_out_read(const json_t *value, const char *pointer, gasket_error *error) {
    return read_optional_list(value, read_keep_out, SPEC_MAX_KEEP_OUTS, pointer, error);
}

double distance_value(const json_t *distance, double size_mm) {
    if (json_is_string(distance)) {
        return size_mm > 0 ? length_mm(length_value(distance)) / size_mm * LAYOUT_TILE_WIDTH : 0;
    }
    return json_number_value(distance) * LAYOUT_TILE_WIDTH;
}

json_t *distance_rounded_down(double value, const json_t *like, double size_mm) {
    double share = value / LAYOUT_TILE_WIDTH;
    if (!json_is_string(like)) {
        return json_real(number_round_down(share));
    }
    length_unit unit = length_value(like).unit;
    double unit_mm = length_mm((real_length){1, unit});
    double amount = number_round_down(share * size_mm / unit_mm);
    return json_string(length_write(amount * unit_mm, unit).text);
}

char *distance_quote(const json_t *distance) {
    return g_strdup(json_is_string(distance) ? json_string_value(distance)
                                             : number_write(json_number_value(distance)).digits);
}

/* Text, even as a decoration, would read backwards if it were flipped. */
static bool shows_text(const json_t *motif) {
    const json_t *decoration = json_object_get(motif, "decoration");
    return g_str_equal(field_text(motif, "type"), "text") || (decoration && shows_text(decoration));
}

static bool has_any_member(const json_t *motifs, const char *name) {
    for (size_t k = 0; k < json_array_size(motifs); k++) {
        if (json_object_get(json_array_get(motifs, k), name)) {
            return true;
        }
    }
    return false;
}

static void convert_entries(compose_spec *self, const json_t *canonical, const json_t *motifs,
                            double size_mm, uint64_t seed) {
    bool has_roles = has_any_member(motifs, "role");
    for (size_t k = 0; k < self->entry_count; k++) {
        const json_t *motif = json_array_get(motifs, k);
        const json_t *own_flip = json_object_get(motif, "flip");
        const json_t *orientation = json_object_get(motif, "orientation");
        entry_parameters *entry = &self->entries[k];
        *entry = (entry_parameters){
            .flips = json_is_true(own_flip ? own_flip : json_object_get(canonical, "flip")) &&
                     !shows_text(motif),
            .role = has_roles ? ROLE_SECONDARY : ROLE_NONE,
            .weight = json_object_get(motif, "weight") ? field_number(motif, "weight") : 1,
            .min_span = distance_value(json_object_get(motif, "min_size"), size_mm),
            .max_span = distance_value(json_object_get(motif, "max_size"), size_mm),
            .count = (uint64_t)field_number(motif, "count"),
        };
        if (json_object_get(motif, "role")) {
            entry->role = (motif_role)(ROLE_HERO + field_index(motif, "role", ROLE_NAMES));
        }
        if (orientation) {
            self->orientations[k] = orientation_value(orientation, seed);
            entry->orientation = &self->orientations[k];
        }
        self->spares_text_a_flip |= json_is_true(own_flip) && shows_text(motif);
    }
}

static void convert_pins(compose_spec *self, const json_t *pins, const json_t *motifs,
                         double size_mm) {
    for (size_t k = 0; k < json_array_size(pins); k++) {
        const json_t *pin = json_array_get(pins, k);
        const json_t *at = json_object_get(pin, "at");
        size_t entry = (size_t)field_number(pin, "motif");
        bool is_text = entry < self->entry_count && shows_text(json_array_get(motifs, entry));
        bool asks_for_flip = json_is_true(json_object_get(pin, "flip"));
        self->pins[k] = (pin_spec){
            .entry = entry,
            .at = {json_number_value(json_array_get(at, 0)),
                   json_number_value(json_array_get(at, 1))},
            .span = distance_value(json_object_get(pin, "size"), size_mm),
            .angle = field_number(pin, "angle"),
            .is_flipped = asks_for_flip && !is_text,
        };
        self->spares_text_a_flip |= asks_for_flip && is_text;
    }
}

/* The papers' search knows nothing of these. */
static bool needs_composer(const json_t *canonical, const json_t *motifs,
                           const compose_parameters *parameters) {
    static const char *const SIZING_FIELDS[] = {"role", "weight", "min_size", "max_size"};
    for (size_t k = 0; k < G_N_ELEMENTS(SIZING_FIELDS); k++) {
        if (has_any_member(motifs, SIZING_FIELDS[k])) {
            return true;
        }
    }
    return parameters->spacing > 0 || parameters->crosses_edge ||
           json_array_size(json_object_get(canonical, "keep_out")) > 0;
}

compose_spec compose_spec_make(const json_t *canonical, const json_t *motifs, uint64_t seed) {
    double size_mm = length_mm(length_value(json_object_get(canonical, "size")));
    const json_t *pins = json_object_get(canonical, "pins");
    const json_t *min_size = json_object_get(canonical, "min_size");
    compose_spec self = {.entry_count = json_array_size(motifs),
                         .entries = g_new(entry_parameters, json_array_size(motifs)),
                         .orientations = g_new0(orientation_spec, json_array_size(motifs)),
                         .pins = g_new(pin_spec, json_array_size(pins))};
    convert_entries(&self, canonical, motifs, size_mm, seed);
    convert_pins(&self, pins, motifs, size_mm);
    self.parameters = (compose_parameters){
        .spacing = distance_value(json_object_get(canonical, "spacing"), size_mm),
        .min_span = json_is_string(min_size) ? distance_value(min_size, size_mm) : 0,
        .crosses_edge = g_strcmp0(field_text(canonical, "edge"), "cross") == 0,
        .is_even = g_strcmp0(field_text(canonical, "arrange"), "even") == 0,
        .pins = self.pins,
        .pin_count = json_array_size(pins),
    };
    self.parameters.replaces_search = needs_composer(canonical, motifs, &self.parameters);
    return self;
}

void compose_spec_clear(compose_spec *self) {
    for (size_t k = 0; k < self->entry_count; k++) {
        g_free(self->orientations[k].angles);
    }
    g_free(self->entries);
    g_free(self->orientations);
    g_free(self->pins);
}
