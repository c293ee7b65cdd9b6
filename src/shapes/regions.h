/* From a spec's `region` list to the outlines that the engine fills with motifs. `pointer` is the
 * JSON pointer of the region in the spec, for errors. `context` says where uploads and files come
 * from, and collects warnings. */
#ifndef SHAPES_REGIONS_H
#define SHAPES_REGIONS_H

#include "base/field.h"
#include "shapes/shape.h"

/* Checks a region as a spec gives it. It may have the `extra` fields too, which may be NULL. This
 * is quick: no font, file or asset is opened. Returns a new reference to the canonical form, or
 * NULL with an error. */
json_t *shape_read_region(const json_t *value, const field *extra, const char *pointer,
                          gasket_error *error);

/* Builds a list of canonical regions and arranges them, without overlap, in a tile that is
 * `tile_width` wide and has its top left corner at the origin. Sets `tile_height`, and for each
 * region an item of `are_thin`, which may be NULL: its shape's `is_thin`.
 * Returns an array that owns their outlines and that the caller frees, or NULL with an error. */
GPtrArray *regions_build(const json_t *regions, double tile_width, double *tile_height,
                         bool *are_thin, const shape_context *context, gasket_error *error);

#endif
