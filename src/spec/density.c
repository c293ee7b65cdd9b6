#include "color/tile_image.h"
#include "color/tile_position.h"
#include "spec/fields.h"

#define PREFERENCES(from, to)                                                  \
    {"from", FIELD_NUMBER, "The preference " from, "1", .min = 0, .max = 1}, { \
        "to", FIELD_NUMBER, "The preference " to, "0", .min = 0, .max = 1      \
    }

static const field LINEAR_FIELDS[] = {
    {"angle", FIELD_NUMBER, "Degrees, clockwise from left to right", "0", .min = -3600,
     .max = 3600},
    PREFERENCES("at the start", "at the end"),
    {0},
};

static const field RADIAL_FIELDS[] = {
    {"center", FIELD_CUSTOM, "[x, y], from 0 to 1 across and down the tile", "[0.5,0.5]",
     .read = tile_position_read},
    PREFERENCES("at the centre", "at the farthest corner"),
    {0},
};

static const field IMAGE_FIELDS[] = {
    TILE_IMAGE_FIELDS,
    PREFERENCES("on black", "on white"),
    {0},
};

static const choice ROWS[] = {
    [DENSITY_UNIFORM] = {"uniform", "Everywhere alike", NULL},
    [DENSITY_LINEAR] = {"linear", "Crowded at one side", LINEAR_FIELDS},
    [DENSITY_RADIAL] = {"radial", "Crowded around a point", RADIAL_FIELDS},
    [DENSITY_IMAGE] = {"image", "Crowded where a picture is dark", IMAGE_FIELDS},
};

const family DENSITIES = FAMILY("density", ROWS);

static bool check_density(const json_t *canonical, const char *pointer, gasket_error *error) {
    density_spec self = density_make(canonical);
    if (self.kind != DENSITY_UNIFORM && self.from == 0 && self.to == 0) {
        g_autofree char *at = field_pointer(pointer, "from");
        return error_invalid(error, at,
                             "With `from` and `to` both 0 the search has nowhere to look. Set one "
                             "of them to 1.");
    }
    return self.kind != DENSITY_IMAGE || tile_image_check(canonical, pointer, error);
}

json_t *density_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) canonical = family_read(&DENSITIES, value, NULL, pointer, error);
    return canonical && check_density(canonical, pointer, error) ? g_steal_pointer(&canonical)
                                                                 : NULL;
}

density_spec density_make(const json_t *canonical) {
    density_kind kind = (density_kind)((const choice *)family_row(&DENSITIES, canonical) - ROWS);
    return (density_spec){
        .kind = kind,
        .from = kind == DENSITY_UNIFORM ? 1 : field_number(canonical, "from"),
        .to = kind == DENSITY_UNIFORM ? 1 : field_number(canonical, "to"),
        .angle = field_number(canonical, "angle"),
        .center = tile_position_value(json_object_get(canonical, "center")),
    };
}
