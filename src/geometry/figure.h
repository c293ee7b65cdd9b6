/* An area of the plane that can be joined, cut, grown and simplified, by GEOS. It is for preparing
 * shapes, never for the search.
 *
 * Results lie on a grid of 2^-26, so that the last bits of a machine's arithmetic do not show. That
 * suits figures from about 1 to 10,000 across. Every function returns a new figure, which may be
 * empty. If GEOS fails it returns NULL, and NULL in gives NULL out, so a chain of steps needs one
 * check, at its end. */
#ifndef GEOMETRY_FIGURE_H
#define GEOMETRY_FIGURE_H

#include "geometry/path.h"

typedef struct figure figure;

void figure_free(figure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(figure, figure_free)

/* What a path fills by its own rule. Subpaths may cross, touch and wind any way. */
figure *figure_from_path(const path *source, double tolerance);
figure *figure_from_outline(const outline *source, double tolerance);

/* Rings in a fixed order, each from a fixed point: clockwise on the page around an area and
 * anticlockwise around a hole. NULL if the figure is empty. */
outline *figure_to_outline(const figure *self);

figure *figure_union(const figure *a, const figure *b);
figure *figure_difference(const figure *a, const figure *b);
figure *figure_intersection(const figure *a, const figure *b);

/* Moves the boundary outward, or inward if `distance` is negative. A corner becomes an arc with
 * `quarter_steps` chords to a quarter turn. Quick on any input, but it blurs a symmetry. */
figure *figure_buffer(const figure *self, double distance, int quarter_steps);

/* Holds all within `distance` of the figure, and nothing more than `slack` beyond that. Slower than
 * a buffer on a ragged boundary, but it keeps symmetry, and its corners do not depend on GEOS. */
figure *figure_grow(const figure *self, double distance, double slack);

/* Fewer points, moving the boundary by `tolerance` at most, either way. No piece or hole is lost.
 */
figure *figure_simplify(const figure *self, double tolerance);

figure *figure_convex_hull(const figure *self);

/* Drops the pieces smaller than `least_piece` in area, and fills the holes smaller than
 * `least_hole`, which may be INFINITY. */
figure *figure_prune(const figure *self, double least_piece, double least_hole);

/* Each is 0 for NULL. */
double figure_area(const figure *self);
size_t figure_point_count(const figure *self);
size_t figure_piece_count(const figure *self);

#endif
