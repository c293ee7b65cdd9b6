/* Figures in GEOS, whose predicates share no code with the engine's. Discs stay exact. */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include "geometry/outline.h"

typedef struct reference reference;

reference *reference_new(const outline *source);
reference *reference_moved(const reference *from, transform by);
void reference_free(void *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(reference, reference_free)

double reference_area(const reference *self);
box reference_bounds(const reference *self);

/* Negative inside. */
double reference_distance(const reference *self, vec2 point);

bool reference_meets(const reference *self, const reference *other);
bool reference_holds(const reference *self, const reference *other);

/* Whether they differ by less than a hundredth. */
bool reference_matches(const reference *self, const reference *other);

#endif
