/* The `seed` field of a spec, or of a `flow` orientation: a whole number, or any text. */
#ifndef SPEC_SEED_FIELD_H
#define SPEC_SEED_FIELD_H

#include "base/field.h"

/* A function that checks the field's JSON, and returns its canonical form. That is an integer if
 * the value is or spells one in range, and otherwise the text as it was written. */
field_reader seed_read;

/* The 64 bits that a canonical seed stands for: the number itself, or a hash of the text. */
uint64_t seed_value(const json_t *canonical);

#endif
