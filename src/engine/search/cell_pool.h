/* The cells that may still hold a free position.
 *
 * A cell is a square of a quadtree or, along mirrors, a stretch of a binary tree. Its room is an
 * upper bound on the radius of a clear disc anywhere in it. Live cells are drawn from. One whose
 * room is too small sleeps until motifs have shrunk enough, in a bucket with others of nearly the
 * same room; one too small for the last motif is dropped. */
#ifndef ENGINE_SEARCH_CELL_POOL_H
#define ENGINE_SEARCH_CELL_POOL_H

#include "base/random.h"
#include "engine/search/quad_grid.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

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

/* The pool's lists: the live cells of each level, those that nap, the buckets from the largest room
 * to the smallest that any motif needs, and one that is never read. */
enum { CELL_NAPPING = CELL_LEVELS, CELL_FIRST_BUCKET };

typedef struct cell_pool {
    unsigned dimensions;
    cell_list *lists;
    int32_t asleep;  /* the first list that still sleeps */
    int32_t dropped; /* the last list */
    int32_t top_key; /* less a room's key, this gives its list */
    double need;     /* the least room that any motif so far has needed */
} cell_pool;

/* The live cells at one moment. Each level's measure counts cells of the deepest level. */
typedef struct cell_census {
    uint64_t before[32];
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

/* A float's exponent and seven bits of its fraction: 128 buckets each time the room halves. Keys
 * keep the order of positive rooms, and rounding cannot upset it. */
static inline int32_t cell_room_key(float room) {
    int32_t bits = 0;
    memcpy(&bits, &room, sizeof bits);
    return MAX(bits, 0) >> 16;
}

void cell_list_grow(cell_list *self);

/* Makes a cell live, or puts it to sleep, or drops it, with no branch that is hard to predict.
 *
 * A bucket wakes as soon as any cell of it could suit, so some live cells are too tight. If
 * `is_stuck`, those nap until the next motif instead, so a search with no room runs out of cells.
 */
static inline void cell_pool_add(cell_pool *self, spot cell, float room, bool is_stuck) {
    int32_t bucket = MIN(self->top_key - cell_room_key(room), self->dropped);
    int32_t awake = is_stuck && room < (float)self->need ? CELL_NAPPING : (int32_t)cell_level(cell);
    int32_t sleeps = -(int32_t)(bucket >= self->asleep);
    cell_list *list = self->lists + ((bucket & sleeps) | (awake & ~sleeps));
    if (list->count == list->capacity) {
        cell_list_grow(list);
    }
    list->cells[list->count] = cell;
    list->count += bucket < self->dropped;
}

/* Returns false if the cell has left that slot. */
static inline bool cell_pool_remove(cell_pool *self, cell_slot slot, spot cell) {
    cell_list *list = self->lists + slot.level;
    if (slot.index >= list->count || list->cells[slot.index].x != cell.x ||
        list->cells[slot.index].y != cell.y) {
        return false;
    }
    list->cells[slot.index] = list->cells[--list->count];
    return true;
}

cell_census cell_pool_census(const cell_pool *self);

/* Picks a cell of the census by its measure. There must be one. */
static inline cell_slot cell_pool_pick(const cell_pool *self, const cell_census *census,
                                       random_stream *random) {
    uint64_t total = census->before[CELL_LEVELS];
    uint64_t place = (uint64_t)(int64_t)(random_uniform(random) * (double)(int64_t)total);
    place = MIN(place, total - 1);
    unsigned level = 0;
#pragma GCC unroll 5
    for (unsigned step = 16; step > 0; step /= 2) {
        level += (place >= census->before[level + step]) * step;
    }
    unsigned shift = self->dimensions * (FRAME_DEEPEST_LEVEL - level);
    return (cell_slot){level, (uint32_t)((place - census->before[level]) >> shift)};
}

static inline const spot *cell_pool_at(const cell_pool *self, cell_slot slot) {
    return self->lists[slot.level].cells + slot.index;
}

#endif
