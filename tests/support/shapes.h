/* Building shapes and layouts from JSON text, for tests, and an example of every kind of shape.
 * In the JSON, single quotes stand for double ones. Tests run in the project's top folder, which is
 * where a `file` shape's path starts. Every `asset` id names the same fixture. */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include "layout/layout.h"
#include "shapes/shape.h"

/* The JSON of one shape for each row of SHAPES, in the table's order and ending with NULL. A shape
 * that has a required parameter needs an entry in this module's EXAMPLES, and the test fails if it
 * has none. The caller frees the list with g_strfreev. */
GStrv example_shapes(void);

/* Reads and builds a decorated motif, which the caller frees. Returns NULL with an error. */
shape *try_motif(const char *json, double gap, gasket_error *error);

/* Likewise, but fails the test on an error. */
shape *must_build_motif(const char *json, double gap);

/* Reads a list of regions and arranges their outlines in a tile 1000 wide. The caller frees the
 * array. Returns NULL with an error. */
GPtrArray *try_regions(const char *json, double *tile_height, gasket_error *error);

/* A new layout of a spec that may name files and assets. Fails the test on an error. */
gasket_layout *must_make_layout(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
