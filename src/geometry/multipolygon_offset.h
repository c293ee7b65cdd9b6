/* Grows a multipolygon (a set of polygons with holes) outward, keeping any symmetry that it has. */
#ifndef GEOMETRY_MULTIPOLYGON_OFFSET_H
#define GEOMETRY_MULTIPOLYGON_OFFSET_H

#include "geometry/multipolygon.h"

/* A multipolygon that holds every point within `distance` of `self`, and none that is more than
 * `tolerance` beyond that. It is slower on a ragged boundary than multipolygon_buffer, the GEOS
 * library's way to grow a polygon, but that does not keep symmetry. A very ragged boundary falls
 * back on it all the same.
 *
 * The caller frees the result. It is NULL if `self` is NULL or empty, or if GEOS fails. */
multipolygon *multipolygon_offset(const multipolygon *self, double distance, double tolerance);

#endif
