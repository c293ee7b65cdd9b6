/* What a spec's fields require of each other, and of the limits. */
#ifndef SPEC_CHECKS_H
#define SPEC_CHECKS_H

#include "spec/spec.h"

/* Tells apart from a misspelling what belongs to the picture and not to the pattern. */
bool spec_check_keys(const json_t *given, gasket_error *error);

/* Reads a spec that has its keys in their own spelling and no `preset`. Returns a new reference to
 * its canonical form, or NULL with an error. */
json_t *spec_canonicalize(const json_t *given, gasket_error *error);

bool spec_check_size(size_t size, const gasket_limits *limits, gasket_error *error);

/* Refuses a `first_area` from which no valid c follows. */
bool spec_check_first_area(const gasket_spec *self, gasket_error *error);

/* Refuses a spec that needs more than `most` motifs even if `auto` does its best. */
bool spec_check_count(const gasket_spec *self, uint64_t most, gasket_error *error);

/* A new list of {name: ..., "pointer": ...} for each member `name`, at any depth, that is text. */
json_t *spec_find_members(const gasket_spec *self, const char *name);

#endif
