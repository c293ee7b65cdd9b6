/* Makes particular openings smaller, by moving the motifs around them inward. Relaxing evens out
 * the space as a whole, but the eye goes to the one hole that it leaves largest. */
#ifndef ENGINE_COMPOSE_NARROWING_H
#define ENGINE_COMPOSE_NARROWING_H

#include "engine/compose/openings.h"

/* Moves the motifs around each opening whose clearance is from `min` up to `max` by `step`. Returns
 * whether any has moved. */
bool narrow_openings(opening_queue *openings, double min, double max, double step);

/* Narrows the largest openings of a relaxed packing, again and again, while keeping most of the
 * width of the channels between motifs. */
void narrow_largest_openings(packing *self);

#endif
