/* Trials in general position, drawn uniformly from the live cells.
 *
 * Draws are made ahead, in batches, so that their cache misses overlap. A batch comes from cells
 * that held every free position when it was made. Placing a motif only takes free positions away,
 * so the batch stays good until a cell wakes. */
#ifndef ENGINE_SEARCH_CELL_SAMPLER_H
#define ENGINE_SEARCH_CELL_SAMPLER_H

#include "engine/search/cell_pool.h"
#include "engine/search/obstacle_set.h"
#include "engine/search/trial.h"

enum { DRAWS_AHEAD = 64 };

typedef struct draw {
    cell_slot slot;
    spot cell;
    spot at;
    const tree_node *node; /* holds `at` */
} draw;

typedef struct draws {
    const obstacle_set *board;
    cell_pool pool;
    draw batch[DRAWS_AHEAD];
    unsigned next, count;
    double area; /* of the cells that the batch came from */
} draws;

/* Sizes are the square roots of areas. */
void draws_init(draws *self, const obstacle_set *on, double first_size, double least_size);
void draws_clear(draws *self);

void draws_begin(draws *self, const turn *now);

/* The area that the next draw comes from; 0 proves that the motif fits nowhere. */
double draws_area(draws *self, random_stream *random);

/* Takes the next draw, and returns whether the motif's deepest disc is clear there. If it is not,
 * the draw's cell is split. */
bool draws_take(draws *self, const turn *now, trial *out);

#endif
