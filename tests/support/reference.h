/* Reference answers for tests of geometry: outlines as GEOS geometries, whose predicates share no
 * code with the engine's. A disc is not turned into a polygon, so its answers are exact too. */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include "geometry/outline.h"

typedef struct reference reference;

/* The caller frees what these two return. `by` must be a similarity. */
reference *reference_new(const outline *source);
reference *reference_moved(const reference *from, transform by);
void reference_free(void *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(reference, reference_free)

double reference_area(const reference *self);
box reference_bounds(const reference *self);

/* The distance from a point to the boundary, which is negative inside. */
double reference_distance(const reference *self, vec2 point);

/* Whether the two overlap. */
bool reference_meets(const reference *self, const reference *other);

/* Whether `other` lies wholly within `self`. */
bool reference_holds(const reference *self, const reference *other);

/* Whether the two coincide, to within a hundredth of their width. */
bool reference_matches(const reference *self, const reference *other);

#endif
