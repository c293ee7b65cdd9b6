/* From a spec's JSON, as it was written, to its canonical form. There are two steps, so that a
 * preset and the defaults can be merged in between them. Each returns a new reference, or NULL with
 * an error. */
#ifndef SPEC_CANONICAL_H
#define SPEC_CANONICAL_H

#include "base/error.h"
#include "base/json.h"

/* Checks that `value` is an object whose keys all name fields, and returns it with each key in its
 * canonical spelling: "Min-Size" becomes "min_size". The values are not read. */
json_t *spec_normalize_keys(const json_t *value, gasket_error *error);

/* Reads every field, fills in the defaults that are constants, and checks what the fields require
 * of each other. A `preset`, which names a built-in spec, must have been replaced by that spec's
 * fields already. */
json_t *spec_canonicalize(const json_t *object, gasket_error *error);

#endif
