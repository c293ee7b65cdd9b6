/* Polygons with holes, and the boolean operations, buffers and simplification that the GEOS library
 * does on them. They are for building outlines and cut files; the search never uses them.
 *
 * Most results are rounded to a grid of 2^-26, so that the last bits of a machine's arithmetic do
 * not show in it. That suits polygons from about 1 to 10,000 across.
 *
 * A function that returns a multipolygon returns a new one, which may be empty and which the caller
 * frees. If GEOS fails, it returns NULL. Every function accepts a NULL multipolygon and then fails
 * likewise, so a chain of operations needs only one check, at its end.
 *
 * Layouts depend on GEOS's exact results. An operation that helps to build an outline must be in
 * geos_check.c, which tries each one to detect a GEOS whose results differ. */
#ifndef GEOMETRY_MULTIPOLYGON_H
#define GEOMETRY_MULTIPOLYGON_H

#include "geometry/path.h"

typedef struct multipolygon multipolygon;

void multipolygon_free(multipolygon *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(multipolygon, multipolygon_free)

multipolygon *multipolygon_new_empty(void);
multipolygon *multipolygon_copy(const multipolygon *self);

/* The area that a path fills by its own fill rule. Subpaths may cross, touch and wind either way.
 * Curves, and an outline that is a disc, are flattened to within `tolerance`. */
multipolygon *multipolygon_from_path(const path *source, double tolerance);
multipolygon *multipolygon_from_outline(const outline *source, double tolerance);

/* An outline, which the caller frees, or NULL if the multipolygon is empty. Equal multipolygons
 * give the same rings in the same order, from the same first points. A ring runs clockwise (with y
 * down) around an area, and anticlockwise around a hole. */
outline *multipolygon_to_outline(const multipolygon *self);

/* The same rings as an even-odd path, which the caller frees. It is empty for NULL. */
path *multipolygon_to_path(const multipolygon *self);

/* A transformed copy, which is not rounded to the grid. */
multipolygon *multipolygon_transform(const multipolygon *self, transform t);

/* A new array, which frees them, of a multipolygon for each polygon. It is empty for NULL. */
GPtrArray *multipolygon_split(const multipolygon *self);

/* A new array for multipolygons, which frees them; and the union of those in such an array. */
GPtrArray *multipolygon_array_new(void);
multipolygon *multipolygon_union_all(const GPtrArray *all);

multipolygon *multipolygon_union(const multipolygon *a, const multipolygon *b);
multipolygon *multipolygon_difference(const multipolygon *a, const multipolygon *b);
multipolygon *multipolygon_intersection(const multipolygon *a, const multipolygon *b);

/* Moves the boundary outward by `distance`, or inward if that is negative. A corner becomes an arc
 * with `chords_per_quarter` chords to a quarter turn. This is quick on any input, but the buffer of
 * a symmetric polygon is not exactly symmetric. multipolygon_offset.h keeps symmetry. */
multipolygon *multipolygon_buffer(const multipolygon *self, double distance,
                                  int chords_per_quarter);

/* Removes points, moving the boundary by at most `tolerance`. No polygon or hole is lost. */
multipolygon *multipolygon_simplify(const multipolygon *self, double tolerance);

multipolygon *multipolygon_convex_hull(const multipolygon *self);

/* Drops the polygons with less area than `min_polygon_area`, and fills the holes with less than
 * `min_hole_area`, which may be INFINITY to fill them all. */
multipolygon *multipolygon_prune(const multipolygon *self, double min_polygon_area,
                                 double min_hole_area);

/* These are far quicker than multipolygon_prune, _intersection, _union_all, _difference and
 * _buffer, because they do not round to the grid. So they are not for a layout's outlines. The
 * first drops both the polygons and the holes that have less area. */
multipolygon *multipolygon_despeckle(const multipolygon *self, double min_area);
multipolygon *multipolygon_crop(const multipolygon *self, box window);
multipolygon *multipolygon_quick_union(const GPtrArray *all);
multipolygon *multipolygon_quick_difference(const multipolygon *a, const multipolygon *b);
multipolygon *multipolygon_quick_buffer(const multipolygon *self, double distance,
                                        int chords_per_quarter);

/* The least distance between the two. It is infinite if either is empty or NULL. */
double multipolygon_distance(const multipolygon *a, const multipolygon *b);

bool multipolygon_has_holes(const multipolygon *self);

/* Whether no disc of this diameter fits in it. */
bool multipolygon_is_narrower(const multipolygon *self, double width);

/* It is empty for NULL. */
box multipolygon_bounds(const multipolygon *self);

/* A distance from the origin that no point exceeds. It is 0 for NULL. */
double multipolygon_radius(const multipolygon *self);

/* Each is 0 for NULL. A ring's first point is counted again at its end. */
double multipolygon_area(const multipolygon *self);
size_t multipolygon_point_count(const multipolygon *self);

/* The version of the GEOS that this process has loaded, such as "3.11.1". The caller frees it. */
char *multipolygon_geos_version(void);

#endif
