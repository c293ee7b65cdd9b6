/* The `symmetry` field of a spec, which names one of the 17 wallpaper groups, or `none`. */
#ifndef SPEC_SYMMETRY_FIELD_H
#define SPEC_SYMMETRY_FIELD_H

#include "base/field.h"
#include "geometry/group.h"

/* A function that reads the field's JSON: a group's short name (p4m), its full name (p4mm) or its
 * orbifold symbol (*442). It returns the canonical form, which is the short name. */
field_reader symmetry_read;

/* The group that a canonical `symmetry` names. */
const symmetry_group *symmetry_value(const json_t *canonical);

#endif
