/* Reads SVG path data, the language of the `d` attribute. */
#ifndef GEOMETRY_PATH_PARSE_H
#define GEOMETRY_PATH_PARSE_H

#include "base/error.h"
#include "geometry/path.h"

/* Returns a path with the non-zero fill rule, which the caller frees. If the data is malformed,
 * returns NULL with an error that has the JSON pointer `pointer` and names the character at
 * fault. */
path *path_parse(const char *data, const char *pointer, gasket_error *error);

/* The line that a browser would stroke: each Z becomes a line, and malformed data is read up to its
 * first error. The caller frees it. */
path *path_parse_as_stroked(const char *data);

#endif
