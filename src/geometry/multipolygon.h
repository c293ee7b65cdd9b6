/* An area of the plane that can be joined, cut, grown and simplified, by GEOS. It is for preparing
 * shapes, never for the search.
 *
 * Results lie on a grid of 2^-26, so that the last bits of a machine's arithmetic do not show. That
 * suits figures from about 1 to 10,000 across. Every function returns a new figure, which may be
 * empty. If GEOS fails it returns NULL, and NULL in gives NULL out, so a chain of steps needs one
 * check, at its end. */
#ifndef GEOMETRY_MULTIPOLYGON_H
#define GEOMETRY_MULTIPOLYGON_H

#include "geometry/path.h"

typedef struct multipolygon multipolygon;

void multipolygon_free(multipolygon *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(multipolygon, multipolygon_free)

/* What a path fills by its own rule. Subpaths may cross, touch and wind any way. */
multipolygon *multipolygon_from_path(const path *source, double tolerance);
multipolygon *multipolygon_from_outline(const outline *source, double tolerance);

/* Rings in a fixed order, each from a fixed point: clockwise on the page around an area and
 * anticlockwise around a hole. NULL if the figure is empty. */
outline *multipolygon_to_outline(const multipolygon *self);

multipolygon *multipolygon_union(const multipolygon *a, const multipolygon *b);
multipolygon *multipolygon_difference(const multipolygon *a, const multipolygon *b);
multipolygon *multipolygon_intersection(const multipolygon *a, const multipolygon *b);

/* Moves the boundary outward, or inward if `distance` is negative. A corner becomes an arc with
 * `quarter_steps` chords to a quarter turn. Quick on any input, but it blurs a symmetry. */
multipolygon *multipolygon_buffer(const multipolygon *self, double distance, int quarter_steps);

/* Holds all within `distance` of the figure, and nothing more than `slack` beyond that. Slower than
 * a buffer on a ragged boundary, but it keeps symmetry, and its corners do not depend on GEOS. */
multipolygon *multipolygon_offset(const multipolygon *self, double distance, double slack);

/* Fewer points, moving the boundary by `tolerance` at most, either way. No piece or hole is lost.
 */
multipolygon *multipolygon_simplify(const multipolygon *self, double tolerance);

multipolygon *multipolygon_convex_hull(const multipolygon *self);

/* Drops the pieces smaller than `least_piece` in area, and fills the holes smaller than
 * `least_hole`, which may be INFINITY. */
multipolygon *multipolygon_prune(const multipolygon *self, double least_piece, double least_hole);

/* Each is 0 for NULL. */
double multipolygon_area(const multipolygon *self);
size_t multipolygon_point_count(const multipolygon *self);
size_t multipolygon_piece_count(const multipolygon *self);

#endif
