/* Reads the `id` or `path` of an image to stretch over the tile, and looks up its colours. */
#include "color/tile_image.h"

#include "shapes/asset_shape.h"

static const field *get_field(const field *fields, const char *name) {
    for (const field *row = fields; row->name; row++) {
        if (g_str_equal(row->name, name)) {
            return row;
        }
    }
    g_assert_not_reached();
}

/* The next two borrow the fields by which a motif names an upload or a file, so that the limits
 * agree. */
json_t *tile_image_read_id(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read(get_field(ASSET_FIELDS, "id"), value, pointer, error);
}

json_t *tile_image_read_path(const json_t *value, const char *pointer, gasket_error *error) {
    return field_read(get_field(FILE_FIELDS, "path"), value, pointer, error);
}

bool tile_image_check(const json_t *canonical, const char *pointer, gasket_error *error) {
    g_autofree char *id_pointer = field_pointer(pointer, "id");
    bool has_id = json_object_get(canonical, "id") != NULL;
    bool has_path = json_object_get(canonical, "path") != NULL;
    if (has_id && has_path) {
        return error_conflicting_fields(error, id_pointer,
                                        "An image has either an `id` or a `path`. Leave one out.");
    }
    if (!has_id && !has_path) {
        return error_set(error, GASKET_INVALID, "missing_field", id_pointer,
                         "Give the image's `id`, from POST /v1/assets, or on the command line its "
                         "`path`.");
    }
    return true;
}

/* 255 - (255 - channel) * alpha / 255, rounded to the nearest. */
static uint8_t composite_on_white(uint8_t channel, uint8_t alpha) {
    return (uint8_t)(255 - ((255 - channel) * alpha + 127) / 255);
}

rgba tile_image_color(const gasket_asset *image, vec2 position) {
    rgba color = asset_color_at(image, position);
    return (rgba){
        .r = composite_on_white(color.r, color.a),
        .g = composite_on_white(color.g, color.a),
        .b = composite_on_white(color.b, color.a),
        .a = 255,
    };
}
