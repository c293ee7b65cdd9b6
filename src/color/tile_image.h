/* An image stretched over the tile, from which the `image` colour scheme takes the motifs' colours,
 * and the `image` density where they prefer to land. A spec names it by an upload's `id` or, on the
 * command line, by a file's `path`. */
#ifndef COLOR_TILE_IMAGE_H
#define COLOR_TILE_IMAGE_H

#include "base/field.h"
#include "base/rgba.h"
#include "gasket/asset.h"
#include "geometry/plane.h"

/* These read an `id` and a `path` just as those of a motif are read. */
field_reader tile_image_read_id;
field_reader tile_image_read_path;

/* Two rows for a table of fields. */
/* clang-format off */
#define TILE_IMAGE_FIELDS                                                \
    {.name = "id", .kind = FIELD_CUSTOM, .read = tile_image_read_id,     \
     .summary = "An upload's id"},                                       \
    {.name = "path", .kind = FIELD_CUSTOM, .read = tile_image_read_path, \
     .summary = "A file, on the command line"}
/* clang-format on */

/* Requires a canonical object to have exactly one of `id` and `path`. */
bool tile_image_check(const json_t *canonical, const char *pointer, gasket_error *error);

/* The image's colour as it looks on white paper. `position` runs from 0 to 1 across and down. */
rgba tile_image_color(const gasket_asset *image, vec2 position);

#endif
