/* From bytes, as editors and shells really produce them, to JSON. */
#ifndef SPEC_DECODE_H
#define SPEC_DECODE_H

#include "base/error.h"
#include "base/json.h"

/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every number comes back as a
 * real. `pointer` is where in a spec the text belongs, or "" for a whole one. Returns a new
 * reference, or NULL with an error that gives the line and column. */
json_t *decode_json(const void *bytes, size_t size, const char *pointer, gasket_error *error);

#endif
