/* The cells that may still hold a free position.
 *
 * A cell is a square of a quadtree or, along mirrors, a stretch of a binary tree. Its room is an
 * upper bound on the radius of a clear disc anywhere in it. Live cells are drawn from. One whose
 * room is too small sleeps until motifs have shrunk enough, in a bucket with others of nearly the
 * same room; one too small for the last motif is dropped. */
#ifndef ENGINE_CELLS_H
#define ENGINE_CELLS_H

#include "base/random.h"
#include "engine/frame.h"

#include <stdbool.h>
#include <stddef.h>

enum { CELL_LEVELS = FRAME_DEEPEST_LEVEL + 1 };

/* A cell is named by its centre, whose lowest set bit tells its level. Along mirrors, y numbers the
 * mirror instead. */
static inline unsigned cell_level(spot cell) {
    return 31 - (unsigned)__builtin_ctz(cell.x);
}

typedef struct cell_list {
    spot *cells;
    uint32_t count;
    uint32_t capacity;
} cell_list;

typedef struct cell_pool {
    unsigned dimensions;
    cell_list live[CELL_LEVELS];
    cell_list *buckets; /* from the largest room to the smallest that any motif needs */
    int32_t top_key;
    int32_t bucket_count;
    int32_t awake; /* the first bucket that still sleeps */
    cell_list napping;
    double need; /* the least room that any motif so far has needed */
} cell_pool;

/* The live cells at one moment. Each level's measure counts cells of the deepest level. */
typedef struct cell_census {
    uint64_t before[CELL_LEVELS + 1];
    unsigned first_level, end_level;
    uint64_t count;
    double share; /* of one cell of level 0 */
} cell_census;

/* Where a live cell was listed. */
typedef struct cell_slot {
    uint32_t level;
    uint32_t index;
} cell_slot;

/* The needs are the first motif's and the least of any. */
void cell_pool_init(cell_pool *self, unsigned dimensions, double first_need, double least_need);
void cell_pool_clear(cell_pool *self);

/* Wakes the cells that a motif with this need may fit in, and returns whether there were any. */
bool cell_pool_wake(cell_pool *self, double need);

/* Makes a cell live, or puts it to sleep, or drops it. A bucket wakes as soon as any cell of it
 * could suit, so some live cells are too tight; if `is_stuck`, those nap until the next motif
 * instead, so that a search with no room runs out of cells. */
void cell_pool_add(cell_pool *self, spot cell, double room, bool is_stuck);

/* Returns false if the cell has left that slot. */
bool cell_pool_remove(cell_pool *self, cell_slot slot, spot cell);

cell_census cell_pool_census(const cell_pool *self);

/* Picks a cell of the census by its measure. There must be one. */
static inline cell_slot cell_pool_pick(const cell_pool *self, const cell_census *census,
                                       random_stream *random) {
    uint64_t total = census->before[census->end_level];
    uint64_t place = (uint64_t)(int64_t)(random_unit(random) * (double)(int64_t)total);
    place = place < total ? place : total - 1;
    unsigned level = census->first_level;
    for (unsigned k = level + 1; k < census->end_level; k++) {
        level += place >= census->before[k];
    }
    unsigned shift = self->dimensions * (FRAME_DEEPEST_LEVEL - level);
    return (cell_slot){level, (uint32_t)((place - census->before[level]) >> shift)};
}

static inline const spot *cell_pool_at(const cell_pool *self, cell_slot slot) {
    return self->live[slot.level].cells + slot.index;
}

#endif
