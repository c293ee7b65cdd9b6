/* The table of orientations (the ways in which motifs can be rotated) and their parameters, and the
 * conversion of a spec's choice into the struct that the engine takes. */
#include "spec/orientation_field.h"

#include "base/field_table.h"
#include "spec/seed_field.h"

enum { MAX_WAVE_CRESTS = 32 };

/* clang-format off */

/* Ten turns either way. */
#define DEGREES_RANGE .min = -3600, .max = 3600

/* A flow rotates each motif by a sum of sine waves over the tile. The spec lists them, or else the
 * engine samples them from a seed. This is one wave. */
static const field WAVE_FIELDS[] = {
    {.name = "x", .kind = FIELD_INTEGER, .min = -MAX_WAVE_CRESTS, .max = MAX_WAVE_CRESTS,
     .default_json = "0", .summary = "Crests across the tile"},
    {.name = "y", .kind = FIELD_INTEGER, .min = -MAX_WAVE_CRESTS, .max = MAX_WAVE_CRESTS,
     .default_json = "0", .summary = "Crests down the tile"},
    {.name = "amplitude", .kind = FIELD_NUMBER, DEGREES_RANGE, .default_json = "45",
     .summary = "The greatest turn, in degrees"},
    {.name = "phase", .kind = FIELD_NUMBER, DEGREES_RANGE, .default_json = "0",
     .summary = "Degrees"},
    {0},
};

static json_t *read_wave(const json_t *value, const char *pointer, gasket_error *error) {
    return fields_read(value, WAVE_FIELDS, pointer, error);
}

static json_t *read_waves(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read_list(value, read_wave, FLOW_MAX_WAVES, pointer, error);
}

static const field FIXED_ORIENTATION_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, DEGREES_RANGE, .default_json = "0",
     .summary = "Degrees, clockwise"},
    {0},
};

/* These have no defaults to spell out, so that a plain `random` stays as it is. */
static const field RANDOM_ORIENTATION_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, DEGREES_RANGE,
     .summary = "The middle of the range, in degrees clockwise: 0 unless given"},
    {.name = "range", .kind = FIELD_NUMBER, .min = 0, .max = 180,
     .summary = "Up to this many degrees either side: 180 unless given"},
    {0},
};

static const field CYCLE_ORIENTATION_FIELDS[] = {
    {.name = "angles", .kind = FIELD_NUMBERS, DEGREES_RANGE, .default_json = "[0,90,180,270]",
     .summary = "Degrees, clockwise"},
    {0},
};

static const field RADIAL_ORIENTATION_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, DEGREES_RANGE, .default_json = "0",
     .summary = "Degrees, clockwise from outward"},
    {0},
};

static const field FLOW_ORIENTATION_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, DEGREES_RANGE, .default_json = "0",
     .summary = "Degrees, clockwise from downstream"},
    {.name = "seed", .kind = FIELD_CUSTOM, .read = seed_read,
     .summary = "Picks the field, instead of the spec's seed"},
    {.name = "waves", .kind = FIELD_CUSTOM, .read = read_waves,
     .summary = "The field, as a sum of sine waves"},
    {0},
};

static const choice ORIENTATION_ROWS[] = {
    [ORIENTATION_FIXED]  = {.name = "fixed", .fields = FIXED_ORIENTATION_FIELDS,
                            .summary = "All the same way"},
    [ORIENTATION_RANDOM] = {.name = "random", .fields = RANDOM_ORIENTATION_FIELDS,
                            .summary = "Tossed every way, or within a range"},
    [ORIENTATION_CYCLE]  = {.name = "cycle", .fields = CYCLE_ORIENTATION_FIELDS,
                            .summary = "A few angles in turn"},
    [ORIENTATION_RADIAL] = {.name = "radial", .fields = RADIAL_ORIENTATION_FIELDS,
                            .summary = "Pointing away from the centre"},
    [ORIENTATION_FLOW]   = {.name = "flow", .fields = FLOW_ORIENTATION_FIELDS,
                            .summary = "Following a smooth current"},
};

/* clang-format on */

const family ORIENTATIONS = FAMILY("orientation", ORIENTATION_ROWS);

json_t *orientation_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&ORIENTATIONS, value, NULL, pointer, error);
    if (!canonical) {
        return NULL;
    }
    if (json_object_get(canonical, "seed") && json_object_get(canonical, "waves")) {
        g_autofree char *seed_pointer = field_pointer(pointer, "seed");
        error_conflicting_fields(
            error, seed_pointer,
            "A flow is either drawn from a `seed` or given as `waves`. Leave one out.");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

orientation_spec orientation_value(const json_t *canonical, uint64_t spec_seed) {
    const choice *row = family_row(&ORIENTATIONS, canonical);
    const json_t *own_seed = json_object_get(canonical, "seed");
    const json_t *waves = json_object_get(canonical, "waves");
    orientation_spec orientation = {
        .kind = (orientation_kind)(row - ORIENTATION_ROWS), /* the rows are indexed by kind */
        .angle = field_number(canonical, "angle"),
        .range = json_object_get(canonical, "range") ? field_number(canonical, "range") : 180,
        .wave_count = json_array_size(waves),
        .seed = own_seed ? seed_value(own_seed) : spec_seed,
    };
    orientation.angles = field_numbers(canonical, "angles", &orientation.angle_count);
    g_assert(orientation.wave_count <= FLOW_MAX_WAVES);
    for (size_t i = 0; i < orientation.wave_count; i++) {
        const json_t *wave = json_array_get(waves, i);
        orientation.waves[i] = (flow_wave){
            .x = (int)field_number(wave, "x"),
            .y = (int)field_number(wave, "y"),
            .amplitude = field_number(wave, "amplitude"),
            .phase = field_number(wave, "phase"),
        };
    }
    return orientation;
}
