/* Finds the openings of a packing, largest first. An opening is a point with room around it.
 *
 * This is a branch-and-bound search over squares. Clearance changes no faster than position, so no
 * point of a square has more than its centre's clearance plus half its diagonal. The square with
 * the highest such bound is split, until one is small beside its own clearance. Once no bound
 * reaches a radius, that proves that no disc of that radius fits anywhere.
 *
 * The queue stays valid while elements are added or grow, since that only lowers clearances. After
 * any has moved, refresh it. After any has gone, start a new one. */
#ifndef ENGINE_COMPOSE_OPENINGS_H
#define ENGINE_COMPOSE_OPENINGS_H

#include "engine/compose/packing.h"

typedef struct opening {
    vec2 center;
    double half_side;  /* of the square that it stands for */
    double clearance;  /* at the centre; a motif's own copies are not counted */
    uint64_t measured; /* the packing's `changes` at that time; 0 if it is only a bound */
} opening;

typedef struct opening_queue {
    packing *packing;
    box area; /* where openings are sought */
    /* A square is small enough when half its side is this share of its distance from the nearest
     * element. It may be lowered before the first opening is taken. */
    double precision;
    GArray *heap;     /* of opening, with the highest bound first */
    GArray *deferred; /* of opening: the squares that are out of the heap until it is refreshed */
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

/* Likewise, but it is not offered again until the queue is refreshed. */
void opening_queue_defer(opening_queue *self, opening returned);

/* Makes the queue valid again after elements have moved or turned. If they have not gone far, that
 * is much quicker than a new search. Every opening that was taken must have been returned. */
void opening_queue_refresh(opening_queue *self);

#endif
