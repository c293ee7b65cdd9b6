/* The catalog: everything that a spec may name, as GET /v1/catalog serves it. */
#ifndef SPEC_CATALOG_H
#define SPEC_CATALOG_H

#include "base/json.h"

/* A new object with the lists `motifs`, `symmetries`, `palettes`, `presets`, `schemes`,
 * `orientations`, `densities` and `fields`. */
json_t *spec_catalog(void);

#endif
