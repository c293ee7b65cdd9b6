/* Building shapes from JSON text, for tests. Single quotes stand for double ones. */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include "shapes/shape.h"

/* Reads and builds a motif, decorated. Returns NULL with an error. */
shape *try_motif(const char *json, double gap, gasket_error *error);

/* Likewise, but fails the test on an error. */
shape *must_build_motif(const char *json, double gap);

/* Reads a list of regions and lays them in a tile 1000 wide. Returns NULL with an error. */
GPtrArray *try_regions(const char *json, double *tile_height, gasket_error *error);

#endif
