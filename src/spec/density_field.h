/* The `density` field of a spec, which says where the search prefers to put motifs. */
#ifndef SPEC_DENSITY_FIELD_H
#define SPEC_DENSITY_FIELD_H

#include "base/family.h"
#include "engine/parameters.h"

/* Its rows are `choice`s, in the order of density_kind. */
extern const family DENSITIES;

field_reader density_read;

/* A canonical `density` as the engine takes it. The image of an `image` density is not opened. */
density_spec density_value(const json_t *canonical);

#endif
