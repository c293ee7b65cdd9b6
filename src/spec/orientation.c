#include "base/field_table.h"
#include "spec/fields.h"

#define DEGREES .min = -3600, .max = 3600
#define ANGLE_FIELD(summary) \
    { "angle", FIELD_NUMBER, summary, "0", DEGREES }

enum { MOST_CRESTS = 32 };

static const field WAVE_FIELDS[] = {
    {"x", FIELD_INTEGER, "Crests across the tile", "0", .min = -MOST_CRESTS, .max = MOST_CRESTS},
    {"y", FIELD_INTEGER, "Crests down the tile", "0", .min = -MOST_CRESTS, .max = MOST_CRESTS},
    {"amplitude", FIELD_NUMBER, "The greatest turn, in degrees", "45", DEGREES},
    {"phase", FIELD_NUMBER, "Degrees", "0", DEGREES},
    {0},
};

static json_t *read_wave(const json_t *value, const char *pointer, gasket_error *error) {
    return fields_read(value, WAVE_FIELDS, pointer, error);
}

static json_t *read_waves(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read_list(value, read_wave, FLOW_MAX_WAVES, pointer, error);
}

static const field FIXED_FIELDS[] = {ANGLE_FIELD("Degrees, clockwise"), {0}};

static const field CYCLE_FIELDS[] = {
    {"angles", FIELD_NUMBERS, "Degrees, clockwise", "[0,90,180,270]", DEGREES},
    {0},
};

static const field RADIAL_FIELDS[] = {ANGLE_FIELD("Degrees, clockwise from outward"), {0}};

static const field FLOW_FIELDS[] = {
    ANGLE_FIELD("Degrees, clockwise from downstream"),
    {"seed", FIELD_CUSTOM, "Picks the field, instead of the spec's seed", .read = seed_read},
    {"waves", FIELD_CUSTOM, "The field, as a sum of sine waves", .read = read_waves},
    {0},
};

static const choice ROWS[] = {
    [ORIENTATION_FIXED] = {"fixed", "All the same way", FIXED_FIELDS},
    [ORIENTATION_RANDOM] = {"random", "Tossed every way", NULL},
    [ORIENTATION_CYCLE] = {"cycle", "A few angles in turn", CYCLE_FIELDS},
    [ORIENTATION_RADIAL] = {"radial", "Pointing away from the centre", RADIAL_FIELDS},
    [ORIENTATION_FLOW] = {"flow", "Following a smooth current", FLOW_FIELDS},
};

const family ORIENTATIONS = FAMILY("orientation", ROWS);

json_t *orientation_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&ORIENTATIONS, value, NULL, pointer, error);
    if (json_object_get(canonical, "seed") && json_object_get(canonical, "waves")) {
        g_autofree char *at = field_pointer(pointer, "seed");
        error_set(error, GASKET_INVALID, "conflicting_fields", at,
                  "A flow is either drawn from a `seed` or given as `waves`. Leave one out.");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

orientation_spec orientation_make(const json_t *canonical, uint64_t seed) {
    const json_t *own_seed = json_object_get(canonical, "seed");
    const json_t *waves = json_object_get(canonical, "waves");
    orientation_spec self = {
        .kind = (orientation_kind)((const choice *)family_row(&ORIENTATIONS, canonical) - ROWS),
        .angle = field_number(canonical, "angle"),
        .wave_count = json_array_size(waves),
        .seed = own_seed ? seed_value(own_seed) : seed,
    };
    self.angles = field_numbers(canonical, "angles", &self.angle_count);
    for (size_t i = 0; i < self.wave_count; i++) {
        const json_t *wave = json_array_get(waves, i);
        self.waves[i] = (flow_wave){(int)field_number(wave, "x"), (int)field_number(wave, "y"),
                                    field_number(wave, "amplitude"), field_number(wave, "phase")};
    }
    return self;
}
