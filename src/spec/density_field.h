/* The `density` field of a spec, which says where the search prefers to put motifs. */
#ifndef SPEC_DENSITY_FIELD_H
#define SPEC_DENSITY_FIELD_H

#include "base/family.h"
#include "engine/parameters.h"

/* The types of density: uniform, linear, radial and image. Each row is a bare `choice`. */
extern const family DENSITIES;

/* A function that checks the field's JSON, and returns its canonical form or NULL with an error. */
field_reader density_read;

/* A canonical `density` as the engine takes it. The image of an `image` density is not opened. */
density_spec density_value(const json_t *canonical);

#endif
