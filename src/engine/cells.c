#include "engine/cells.h"

#include <glib.h>
#include <string.h>

/* A float's exponent and seven bits of its fraction: 128 buckets each time the room halves. Keys
 * keep the order of positive rooms. */
static int32_t room_key(double room) {
    float rounded = (float)room;
    int32_t bits = 0;
    memcpy(&bits, &rounded, sizeof bits);
    return rounded > 0 ? bits >> 16 : 0;
}

static void grow(cell_list *list) {
    list->capacity += list->capacity / 2 + 16;
    list->cells = g_renew(spot, list->cells, list->capacity);
}

static inline void push(cell_list *list, spot cell) {
    if (list->count == list->capacity) {
        grow(list);
    }
    list->cells[list->count++] = cell;
}

void cell_pool_init(cell_pool *self, unsigned dimensions, double first_need, double least_need) {
    *self = (cell_pool){.dimensions = dimensions,
                        .top_key = room_key(first_need),
                        .bucket_count = room_key(first_need) - room_key(least_need) + 1,
                        .awake = 1,
                        .need = first_need};
    self->buckets = g_new0(cell_list, (size_t)self->bucket_count);
}

void cell_pool_clear(cell_pool *self) {
    for (unsigned level = 0; level < CELL_LEVELS; level++) {
        g_free(self->live[level].cells);
    }
    for (int32_t k = 0; k < self->bucket_count; k++) {
        g_free(self->buckets[k].cells);
    }
    g_free(self->buckets);
    g_free(self->napping.cells);
}

static bool wake_list(cell_pool *self, cell_list *list) {
    if (list->count == 0) {
        return false;
    }
    for (uint32_t k = 0; k < list->count; k++) {
        push(&self->live[cell_level(list->cells[k])], list->cells[k]);
    }
    g_free(list->cells);
    *list = (cell_list){0};
    return true;
}

bool cell_pool_wake(cell_pool *self, double need) {
    self->need = maths_min(self->need, need);
    bool any = wake_list(self, &self->napping);
    int32_t last = MIN(self->top_key - room_key(self->need), self->bucket_count - 1);
    for (; self->awake <= last; self->awake++) {
        any |= wake_list(self, &self->buckets[self->awake]);
    }
    return any;
}

void cell_pool_add(cell_pool *self, spot cell, double room, bool is_stuck) {
    int32_t bucket = self->top_key - room_key(room);
    if (bucket >= self->bucket_count) {
        return;
    }
    cell_list *awake =
        is_stuck && room < self->need ? &self->napping : &self->live[cell_level(cell)];
    push(bucket >= self->awake ? &self->buckets[bucket] : awake, cell);
}

bool cell_pool_remove(cell_pool *self, cell_slot slot, spot cell) {
    cell_list *list = &self->live[slot.level];
    if (slot.index >= list->count || list->cells[slot.index].x != cell.x ||
        list->cells[slot.index].y != cell.y) {
        return false;
    }
    list->cells[slot.index] = list->cells[--list->count];
    return true;
}

cell_census cell_pool_census(const cell_pool *self) {
    cell_census census = {0};
    for (unsigned level = 0; level < CELL_LEVELS; level++) {
        uint64_t count = self->live[level].count;
        census.before[level + 1] =
            census.before[level] + (count << self->dimensions * (FRAME_DEEPEST_LEVEL - level));
        census.count += count;
        census.first_level += census.before[level + 1] == 0;
        census.end_level = count > 0 ? level + 1 : census.end_level;
    }
    census.share = (double)census.before[CELL_LEVELS] /
                   (double)(UINT64_C(1) << self->dimensions * FRAME_DEEPEST_LEVEL);
    return census;
}
