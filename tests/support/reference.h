/* Reference answers for tests of geometry: outlines as GEOS geometries, whose predicates share no
 * code with the engine's. A disc is not turned into a polygon, so its answers are exact too. */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include "geometry/outline.h"

typedef struct reference reference;

/* The caller frees what these three return. `by` must be a similarity. */
reference *reference_new(const outline *source);
reference *reference_moved(const reference *from, transform by);
reference *reference_hull(const reference *from);
void reference_free(void *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(reference, reference_free)

double reference_area(const reference *self);
box reference_bounds(const reference *self);

/* The area of all that lies within `margin` of it, to about one part in 10,000. */
double reference_grown_area(const reference *self, double margin);

/* The distance between the outline's two farthest points, by trying every pair of vertices. */
double reference_span(const outline *source);

/* The distance from a point to the boundary, which is negative inside. */
double reference_distance(const reference *self, vec2 point);

/* The least distance to `other` or to a point, which is 0 if they overlap. The first call indexes
 * the edges of `self`, which makes later ones quick. */
double reference_gap(reference *self, const reference *other);
double reference_gap_to_point(reference *self, vec2 point);

/* The least distance from `other` to all that is outside `self`: 0 unless it lies within. */
double reference_inset(const reference *self, const reference *other);

/* Whether the two overlap. */
bool reference_meets(const reference *self, const reference *other);

/* Whether `other` lies wholly within `self`. */
bool reference_holds(const reference *self, const reference *other);

/* Whether the two coincide, to within a hundredth of their width. */
bool reference_matches(const reference *self, const reference *other);

#endif
