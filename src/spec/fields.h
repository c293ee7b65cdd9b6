/* The fields of a spec, each on its own. checks.h holds what they require of each other. */
#ifndef SPEC_FIELDS_H
#define SPEC_FIELDS_H

#include "base/family.h"
#include "base/field.h"
#include "spec/spec.h"

#define SPEC_MAX_C 10.0
#define SPEC_MAX_SEED ((UINT64_C(1) << 53) - 1)

extern const field SPEC_FIELDS[];

/* In the order of repeat_kind and of mirror_rule. */
extern const char *const REPEAT_NAMES[];
extern const char *const MIRROR_NAMES[];

/* Rows are in the order of orientation_kind and of density_kind. */
extern const family ORIENTATIONS;
extern const family DENSITIES;

field_reader seed_read;
field_reader orientation_read;
field_reader density_read;

/* The group that any of its names spells, or NULL. */
const symmetry_group *group_find(const char *name);

/* These take canonical values. The caller frees an orientation's `angles`. */
uint64_t seed_value(const json_t *seed);
orientation_spec orientation_make(const json_t *canonical, uint64_t seed);
density_spec density_make(const json_t *canonical);

#endif
