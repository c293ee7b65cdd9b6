/* Decodes JSON from bytes as editors and shells really produce them, with errors that help a person
 * to mend the text. */
#ifndef SPEC_DECODE_H
#define SPEC_DECODE_H

#include "base/error.h"
#include "base/json.h"

/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every number comes back as a
 * JSON real (a double), and a repeated key is an error. `pointer` is the JSON pointer of where the
 * text belongs in a spec, or "" if it is a whole spec. Returns a new reference, or NULL with an
 * error that gives the line and column. */
json_t *decode_json(const void *bytes, size_t size, const char *pointer, gasket_error *error);

#endif
