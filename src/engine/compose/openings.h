/* Finds the openings of a packing, largest first. An opening is a point with room around it.
 *
 * This is a branch-and-bound search over squares. Clearance changes no faster than position, so no
 * point of a square has more than its centre's clearance plus half its diagonal. The square with
 * the highest such bound is split, until one is small beside its own clearance. Once no bound
 * reaches a radius, that proves that no disc of that radius fits anywhere.
 *
 * The queue stays valid while elements are added or grow, since that only lowers clearances. After
 * any has moved or gone, start a new one. */
#ifndef ENGINE_COMPOSE_OPENINGS_H
#define ENGINE_COMPOSE_OPENINGS_H

#include "engine/compose/packing.h"

typedef struct opening {
    vec2 center;
    double half_side;  /* of the square that it stands for */
    double clearance;  /* at the centre; a motif's own copies are not counted */
    uint64_t measured; /* the packing's `changes` at that time */
} opening;

typedef struct opening_queue {
    packing *packing;
    box area;     /* where openings are sought */
    GArray *heap; /* of opening, with the highest bound first */
} opening_queue;

opening_queue opening_queue_make(packing *source);
void opening_queue_clear(opening_queue *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(opening_queue, opening_queue_clear)

/* Removes roughly the largest opening, or returns false if none has a clearance of `min_clearance`.
 * Squares are not split below `min_half_side`, which must be positive. */
bool opening_queue_take(opening_queue *self, double min_clearance, double min_half_side,
                        opening *out);

/* Puts back an opening that was taken, whether or not a motif now lies in it. */
void opening_queue_put(opening_queue *self, opening returned);

#endif
