/* The area that is cut for a shape: all that its art paints, in the shape's coordinates. */
#ifndef RENDER_FLAT_CUT_AREA_H
#define RENDER_FLAT_CUT_AREA_H

#include "geometry/multipolygon.h"
#include "layout/layout.h"

/* That of a motif's shape, as a new multipolygon; or NULL if GEOS fails. An upload whose holes are
 * filled is the one piece that the layout takes it for, even if it is line art. */
multipolygon *cut_area_new(const gasket_layout *layout, const placement *motif);

/* The least distance between two of its pieces, or INFINITY if none are nearer than `limit`. */
double cut_area_least_web(const gasket_layout *layout, const placement *motif, double limit);

#endif
