/* The cells in which a motif may still fit, kept so that one can be sampled in constant time.
 *
 * A cell is a square of a quadtree or, in the pool for mirrors, a segment of a binary tree. The
 * tree itself is not stored: the pool is only lists of its leaves. The root is level 0, and each
 * level halves the side. Whoever adds a cell gives its clearance, an upper bound on the radius of
 * an empty disc centred anywhere in it. Each motif has a required clearance, and these fall as
 * motifs shrink. A cell is in one of four states:
 *
 *     active      its clearance may be enough, so it is sampled
 *     inactive    not enough yet; it waits in a bucket with cells of nearly the same clearance
 *     deferred    just too little for the current motif; it waits for the next one
 *     discarded   too little even for the smallest motif; it is forgotten
 *
 * All the lists are in one array, so that adding a cell only has to compute an index:
 *
 *     | active, by level | deferred | emptied buckets | buckets, by falling clearance | scratch |
 *     0                  CELL_DEFERRED                first_inactive                  scratch_list
 */
#ifndef ENGINE_SEARCH_CELL_POOL_H
#define ENGINE_SEARCH_CELL_POOL_H

#include "base/random.h"
#include "engine/search/quad_grid.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { CELL_LEVEL_COUNT = QUAD_MAX_LEVEL + 1, CELL_DEFERRED = CELL_LEVEL_COUNT, CELL_FIRST_BUCKET };

/* A cell is stored as its centre alone, in 32-bit fixed point across the root. At level k that is
 * an odd multiple of 2^(31 - k), so the lowest set bit of x tells the level. For a segment of a
 * mirror, y is the mirror's index instead. */
static inline unsigned cell_level(quad_point cell) {
    return 31 - (unsigned)__builtin_ctz(cell.x);
}

typedef struct cell_list {
    quad_point *cells;
    uint32_t count;
    uint32_t capacity;
} cell_list;

typedef struct cell_pool {
    unsigned dimensions; /* 2 for squares, 1 for segments */
    cell_list *lists;
    int32_t first_inactive;    /* the first bucket that has not been activated */
    int32_t scratch_list;      /* the last list; discarded cells are written there, never counted */
    int32_t key_origin;        /* a clearance's bucket is this less its cell_clearance_key */
    double required_clearance; /* the smallest that any motif so far has required */
} cell_pool;

/* The table's length is a power of two, for the binary search in cell_pool_sample. */
enum { CELL_CUMULATIVE_LENGTH = 32 };

/* A snapshot of how the active cells' area (or length) is spread over the levels. */
typedef struct cell_distribution {
    /* Item k is the total for the levels before k, counted in cells of the deepest level. */
    uint64_t cumulative[CELL_CUMULATIVE_LENGTH];
    uint64_t count; /* of active cells */
    double share;   /* their total, as a share of one cell of level 0 */
} cell_distribution;

/* Where an active cell is listed. Removing any cell may move another. */
typedef struct cell_location {
    uint32_t level;
    uint32_t index;
} cell_location;

/* Makes an empty pool, given the clearances that the first motif and the smallest one require. */
void cell_pool_init(cell_pool *self, unsigned dimensions, double first_required,
                    double min_required);
void cell_pool_clear(cell_pool *self);

/* Activates the deferred cells, and every bucket in which some cell could have the required
 * clearance. Returns whether any cell became active. */
bool cell_pool_activate(cell_pool *self, double required_clearance);

cell_distribution cell_pool_distribution(const cell_pool *self);

/* The rest is inline because it is the search's inner loop. */

/* A clearance's key is its float's exponent and top seven bits of fraction, so there are 128 keys
 * each time the clearance halves. Keys keep the order of clearances, and a negative one gives 0. */
static inline int32_t cell_clearance_key(float clearance) {
    int32_t bits = 0;
    memcpy(&bits, &clearance, sizeof bits);
    return MAX(bits, 0) >> 16;
}

/* Only for cell_pool_add. */
void cell_list_grow(cell_list *self);

/* Adds a cell in the state that its clearance calls for.
 *
 * A bucket is activated as soon as any cell of it could be of use, so a cell may be active although
 * its clearance is slightly too small. With `may_defer` such a cell is deferred instead. That is
 * what lets a search with no free position run out of cells, and so prove that it has none.
 *
 * A processor cannot predict the state, so for speed the list is chosen with a mask and not a
 * branch, and a discarded cell is written like any other but not counted. */
static inline void cell_pool_add(cell_pool *self, quad_point cell, float clearance,
                                 bool may_defer) {
    int32_t bucket = MIN(self->key_origin - cell_clearance_key(clearance), self->scratch_list);
    int32_t non_bucket = may_defer && clearance < (float)self->required_clearance
                             ? CELL_DEFERRED
                             : (int32_t)cell_level(cell);
    int32_t inactive_mask = -(int32_t)(bucket >= self->first_inactive);
    cell_list *list = self->lists + ((bucket & inactive_mask) | (non_bucket & ~inactive_mask));
    if (list->count == list->capacity) {
        cell_list_grow(list);
    }
    list->cells[list->count] = cell;
    list->count += bucket < self->scratch_list;
}

/* Removes an active cell. Returns false, and does nothing, if it is no longer at that location. */
static inline bool cell_pool_remove(cell_pool *self, cell_location location, quad_point cell) {
    cell_list *list = self->lists + location.level;
    if (location.index >= list->count || list->cells[location.index].x != cell.x ||
        list->cells[location.index].y != cell.y) {
        return false;
    }
    list->cells[location.index] = list->cells[--list->count];
    return true;
}

/* Samples an active cell with a chance in proportion to its area or length. The distribution must
 * be up to date, and not empty. */
static inline cell_location cell_pool_sample(const cell_pool *self,
                                             const cell_distribution *distribution,
                                             random_stream *random) {
    uint64_t total = distribution->cumulative[CELL_LEVEL_COUNT];
    /* Converting by way of signed integers is faster on x86. */
    uint64_t target = (uint64_t)(int64_t)(random_uniform(random) * (double)(int64_t)total);
    target = MIN(target, total - 1);
    /* A binary search for the level, without branches, for speed. */
    unsigned level = 0;
#pragma GCC unroll 5
    for (unsigned step = CELL_CUMULATIVE_LENGTH / 2; step > 0; step /= 2) {
        level += (target >= distribution->cumulative[level + step]) * step;
    }
    unsigned log_cell_size = self->dimensions * (QUAD_MAX_LEVEL - level);
    uint64_t index = (target - distribution->cumulative[level]) >> log_cell_size;
    return (cell_location){.level = level, .index = (uint32_t)index};
}

static inline const quad_point *cell_pool_at(const cell_pool *self, cell_location location) {
    return self->lists[location.level].cells + location.index;
}

#endif
