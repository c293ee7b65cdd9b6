/* What the benchmark's baseline programs share: reading a layout.json, and a clock. Nothing is
 * checked, since Gasket has just written the file. */
#ifndef BENCH_LAYOUT_FILE_H
#define BENCH_LAYOUT_FILE_H

#include "base/error.h"
#include "base/json.h"
#include "geometry/outline.h"

/* The caller releases the result. It ends the program if the file cannot be read. */
json_t *layout_file_load(const char *name);

double layout_file_number(const json_t *object, const char *key);
vec2 layout_file_tile(const json_t *layout);

/* These take one item of the layout's `placements` or `shapes`. The caller frees the outline. */
transform layout_file_matrix(const json_t *placement);
outline *layout_file_outline(const json_t *shape);

/* By a monotonic clock. */
double seconds_now(void);

#endif
