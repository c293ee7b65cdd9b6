/* The table of densities and their parameters, and the conversion of a spec's choice into the
 * struct that the engine takes. A density is the search's preference for each part of the tile,
 * between 0 and 1. It runs from the parameter `from` to the parameter `to`. */
#include "spec/density_field.h"

#include "color/tile_image.h"
#include "color/tile_position.h"

/* clang-format off */

static const field LINEAR_DENSITY_FIELDS[] = {
    {.name = "angle", .kind = FIELD_NUMBER, .min = -3600, .max = 3600, .default_json = "0",
     .summary = "Degrees, clockwise from left to right"},
    {.name = "from", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "1",
     .summary = "The preference at the start"},
    {.name = "to", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0",
     .summary = "The preference at the end"},
    {0},
};

static const field RADIAL_DENSITY_FIELDS[] = {
    {.name = "center", .kind = FIELD_CUSTOM, .read = tile_position_read,
     .default_json = "[0.5,0.5]", .summary = "[x, y], from 0 to 1 across and down the tile"},
    {.name = "from", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "1",
     .summary = "The preference at the centre"},
    {.name = "to", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0",
     .summary = "The preference at the farthest corner"},
    {0},
};

static const field IMAGE_DENSITY_FIELDS[] = {
    TILE_IMAGE_FIELDS, /* the image, stretched over the tile: an upload's `id` or a file's `path` */
    {.name = "from", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "1",
     .summary = "The preference on black"},
    {.name = "to", .kind = FIELD_NUMBER, .min = 0, .max = 1, .default_json = "0",
     .summary = "The preference on white"},
    {0},
};

static const choice DENSITY_ROWS[] = {
    [DENSITY_UNIFORM] = {.name = "uniform",
                         .summary = "Everywhere alike"},
    [DENSITY_LINEAR]  = {.name = "linear", .fields = LINEAR_DENSITY_FIELDS,
                         .summary = "Crowded at one side"},
    [DENSITY_RADIAL]  = {.name = "radial", .fields = RADIAL_DENSITY_FIELDS,
                         .summary = "Crowded around a point"},
    [DENSITY_IMAGE]   = {.name = "image", .fields = IMAGE_DENSITY_FIELDS,
                         .summary = "Crowded where a picture is dark"},
};

/* clang-format on */

const family DENSITIES = FAMILY("density", DENSITY_ROWS);

density_spec density_value(const json_t *canonical) {
    const choice *row = family_row(&DENSITIES, canonical);
    density_kind kind = (density_kind)(row - DENSITY_ROWS); /* the rows are indexed by kind */
    return (density_spec){
        .kind = kind,
        .from = kind == DENSITY_UNIFORM ? 1 : field_number(canonical, "from"),
        .to = kind == DENSITY_UNIFORM ? 1 : field_number(canonical, "to"),
        .angle = field_number(canonical, "angle"),
        .center = tile_position_value(json_object_get(canonical, "center")),
    };
}

/* Checks what a density's parameters require of each other. `pointer` is the density's JSON pointer
 * in the spec, for errors. */
static bool check_density(const json_t *canonical, const char *pointer, gasket_error *error) {
    density_spec density = density_value(canonical);
    if (density.from == 0 && density.to == 0) {
        g_autofree char *from_pointer = field_pointer(pointer, "from");
        return error_invalid(error, from_pointer,
                             "With `from` and `to` both 0 the search has nowhere to look. Set one "
                             "of them to 1.");
    }
    if (density.kind == DENSITY_IMAGE) {
        return tile_image_check(canonical, pointer, error); /* exactly one of `id` and `path` */
    }
    return true;
}

json_t *density_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&DENSITIES, value, NULL, pointer, error);
    if (!canonical || !check_density(canonical, pointer, error)) {
        return NULL;
    }
    return g_steal_pointer(&canonical);
}
