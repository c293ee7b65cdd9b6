/* Fills the space that a packing's motifs leave, largest opening first. */
#ifndef ENGINE_COMPOSE_FILLING_H
#define ENGINE_COMPOSE_FILLING_H

#include "engine/compose/openings.h"
#include "engine/compose/size_limits.h"

/* Adds motifs of the entries in `ranges`, an array of size_range, each as large as its opening
 * allows. It stops when none fits, each has reached its `count`, or the packing has more than its
 * `max_motifs`. Returns how many were added. */
size_t fill_openings(opening_queue *openings, const GArray *ranges);

/* The sizes of the entries whose role is filler, to suit the motifs that the packing has. The
 * caller frees the array of size_range. */
GArray *filler_sizes(const packing *self, const size_limits *limits);

/* Whether some filler is so small that it alone would plainly pass the packing's `max_motifs`. */
bool fillers_are_too_many(const packing *self, const size_limits *limits, const GArray *ranges);

/* Fills the openings, and evens the new fillers out if the spec asks. Other motifs move by a
 * fraction of a filler's width at most. */
void add_fillers(packing *self, const GArray *ranges);

#endif
