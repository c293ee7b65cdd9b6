#include "engine/search/cell_pool.h"

void cell_list_grow(cell_list *self) {
    self->capacity += self->capacity / 4 + 32;
    self->cells = g_renew(spot, self->cells, self->capacity);
}

void cell_pool_init(cell_pool *self, unsigned dimensions, double first_need, double least_need) {
    *self = (cell_pool){.dimensions = dimensions,
                        .asleep = CELL_FIRST_BUCKET + 1,
                        .top_key = CELL_FIRST_BUCKET + cell_room_key((float)first_need),
                        .need = first_need};
    self->dropped = self->top_key - cell_room_key((float)least_need) + 1;
    self->lists = g_new0(cell_list, (size_t)self->dropped + 1);
}

void cell_pool_clear(cell_pool *self) {
    for (int32_t k = 0; k <= self->dropped; k++) {
        g_free(self->lists[k].cells);
    }
    g_free(self->lists);
}

static bool wake_list(cell_pool *self, cell_list *list) {
    if (list->count == 0) {
        return false;
    }
    for (uint32_t k = 0; k < list->count; k++) {
        cell_pool_add(self, list->cells[k], INFINITY, false);
    }
    g_free(list->cells);
    *list = (cell_list){0};
    return true;
}

bool cell_pool_wake(cell_pool *self, double need) {
    self->need = maths_min(self->need, need);
    bool any = wake_list(self, self->lists + CELL_NAPPING);
    int32_t last = MIN(self->top_key - cell_room_key((float)self->need), self->dropped - 1);
    for (; self->asleep <= last; self->asleep++) {
        any |= wake_list(self, self->lists + self->asleep);
    }
    return any;
}

cell_census cell_pool_census(const cell_pool *self) {
    cell_census census = {0};
    for (unsigned level = 0; level + 1 < G_N_ELEMENTS(census.before); level++) {
        uint64_t count = level < CELL_LEVELS ? self->lists[level].count : 0;
        unsigned shift = self->dimensions * (FRAME_DEEPEST_LEVEL - MIN(level, FRAME_DEEPEST_LEVEL));
        census.before[level + 1] = census.before[level] + (count << shift);
        census.count += count;
    }
    census.share = (double)census.before[CELL_LEVELS] /
                   (double)(UINT64_C(1) << self->dimensions * FRAME_DEEPEST_LEVEL);
    return census;
}
