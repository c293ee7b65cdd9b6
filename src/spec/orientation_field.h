/* The `orientation` field of a spec, which says how motifs are rotated. */
#ifndef SPEC_ORIENTATION_FIELD_H
#define SPEC_ORIENTATION_FIELD_H

#include "base/family.h"
#include "engine/parameters.h"

/* The types of orientation: fixed, random, cycle, radial and flow. Each row is a bare `choice`. */
extern const family ORIENTATIONS;

/* A function that checks the field's JSON, and returns its canonical form or NULL with an error. */
field_reader orientation_read;

/* A canonical `orientation` as the engine takes it. Type `flow` with no seed of its own gets
 * `spec_seed`. The caller frees the result's `angles` with g_free. */
orientation_spec orientation_value(const json_t *canonical, uint64_t spec_seed);

#endif
