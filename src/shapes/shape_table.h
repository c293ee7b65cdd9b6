/* The table of every kind of shape that a spec can name, and the two functions that look a shape up
 * in it. Motifs (motif_shape.h) and regions (regions.h) are both made through these. `pointer` is
 * the JSON pointer of the shape in the spec, for errors. `context` says where uploads and files
 * come from, and collects warnings. */
#ifndef SHAPES_SHAPE_TABLE_H
#define SHAPES_SHAPE_TABLE_H

#include "base/family.h"
#include "shapes/shape.h"

extern const family SHAPES;

/* Checks a shape as a spec gives it. It may have the `extra` fields too, which may be NULL. Returns
 * a new reference to the canonical form, or NULL with an error. */
json_t *shape_read(const json_t *value, const field *extra, const char *pointer,
                   gasket_error *error);

/* Builds a canonical shape in its own coordinates: not centred or scaled, with no decoration or
 * gap, and with its symmetry not measured. The caller frees it. Returns NULL with an error. */
shape *shape_build_raw(const json_t *canonical, const shape_context *context, const char *pointer,
                       gasket_error *error);

#endif
