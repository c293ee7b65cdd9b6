#include "color/source.h"

#include "shapes/asset.h"

#include <string.h>

json_t *tile_position_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field PLACE = {"center", FIELD_NUMBERS, .min = 0, .max = 1};
    g_autoptr(json_t) canonical = field_read(&PLACE, value, pointer, error);
    if (canonical && json_array_size(canonical) != 2) {
        error_invalid(error, pointer, "`center` must be two numbers, such as [0.5, 0.5].");
        return NULL;
    }
    return g_steal_pointer(&canonical);
}

vec2 tile_position_value(const json_t *canonical) {
    if (!canonical) {
        return (vec2){0.5, 0.5};
    }
    return (vec2){json_number_value(json_array_get(canonical, 0)),
                  json_number_value(json_array_get(canonical, 1))};
}

static const field *field_named(const field *fields, const char *name) {
    while (strcmp(fields->name, name) != 0) {
        fields++;
    }
    return fields;
}

json_t *image_id_read(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read(field_named(ASSET_FIELDS, "id"), value, pointer, error);
}

json_t *image_path_read(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read(field_named(FILE_FIELDS, "path"), value, pointer, error);
}

bool image_source_check(const json_t *canonical, const char *pointer, gasket_error *error) {
    g_autofree char *at = field_pointer(pointer, "id");
    bool has_id = json_object_get(canonical, "id") != NULL;
    bool has_path = json_object_get(canonical, "path") != NULL;
    if (has_id && has_path) {
        return error_set(error, GASKET_INVALID, "conflicting_fields", at,
                         "An image has either an `id` or a `path`. Leave one out.");
    }
    return has_id || has_path ||
           error_set(error, GASKET_INVALID, "missing_field", at,
                     "Give the image's `id`, from POST /v1/assets, or on the command line its "
                     "`path`.");
}

static uint8_t on_white(uint8_t channel, uint8_t alpha) {
    return (uint8_t)(0xff - ((0xff - channel) * alpha + 0x7f) / 0xff);
}

rgba image_sample(const gasket_asset *image, vec2 place) {
    rgba paint = asset_sample(image, place);
    return (rgba){on_white(paint.r, paint.a), on_white(paint.g, paint.a),
                  on_white(paint.b, paint.a), 0xff};
}
