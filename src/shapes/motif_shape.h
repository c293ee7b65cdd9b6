/* From an entry of a spec's `motif` list to the shape that the engine places. `pointer` is the JSON
 * pointer of the entry in the spec, for errors. `context` says where uploads and files come from,
 * and collects warnings. */
#ifndef SHAPES_MOTIF_SHAPE_H
#define SHAPES_MOTIF_SHAPE_H

#include "base/field.h"
#include "shapes/shape.h"

/* Checks a motif as a spec gives it. `extra` has further fields that it may have, or is NULL. This
 * is quick: no font, file or asset is opened. Returns a new reference to the canonical form, or
 * NULL with an error. */
json_t *shape_read_motif(const json_t *value, const field *extra, const char *pointer,
                         gasket_error *error);

/* Builds the shape of a canonical motif. Its decoration, if it has one, is painted only if
 * `decorated`; the outline is the same either way. `gap` is the clear margin to add to the outline,
 * as a fraction of the diameter of a disc with the outline's area. The caller frees the shape.
 * Returns NULL with an error. */
shape *shape_build(const json_t *motif, bool decorated, double gap, const shape_context *context,
                   const char *pointer, gasket_error *error);

#endif
