/* Parameters that say where in the tile: a place, or a picture laid over it. Colour schemes and
 * densities share them. */
#ifndef COLOR_SOURCE_H
#define COLOR_SOURCE_H

#include "base/field.h"
#include "base/rgba.h"
#include "gasket/asset.h"
#include "geometry/plane.h"

/* Reads [x, y], each from 0 to 1. */
field_reader tile_position_read;

/* The middle of the tile if `clean` is NULL. */
vec2 tile_position_value(const json_t *canonical);

/* Read as the `asset` and `file` shapes read them. */
field_reader image_id_read;
field_reader image_path_read;

/* clang-format off */
#define IMAGE_SOURCE_FIELDS                                                     \
    {"id", FIELD_CUSTOM, "An upload's id", .read = image_id_read},              \
    {"path", FIELD_CUSTOM, "A file, on the command line", .read = image_path_read}
/* clang-format on */

/* Requires one of the two. */
bool image_source_check(const json_t *canonical, const char *pointer, gasket_error *error);

/* The picture's colour at a place, as it looks on white paper. */
rgba image_sample(const gasket_asset *image, vec2 place);

#endif
