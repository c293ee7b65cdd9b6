/* Grows a multipolygon outward, keeping any symmetry that it has. */
#ifndef GEOMETRY_MULTIPOLYGON_OFFSET_H
#define GEOMETRY_MULTIPOLYGON_OFFSET_H

#include "geometry/multipolygon.h"

/* A multipolygon that holds every point within `distance` of `self`, and none that is more than
 * `tolerance` beyond that. It is slower than multipolygon_buffer on a ragged boundary, but keeps
 * symmetry, which that does not. A very ragged boundary falls back on a buffer, and may lose it.
 *
 * The caller frees the result. It is NULL if `self` is NULL or empty, or if GEOS fails. */
multipolygon *multipolygon_offset(const multipolygon *self, double distance, double tolerance);

#endif
