/* The parts of the cell pool that run once for each motif or batch of samples, and not once for
 * each sample. Active cells are listed by level. Inactive ones wait in buckets, which are sorted by
 * falling clearance and are activated in that order as motifs shrink. */
#include "engine/search/cell_pool.h"

G_STATIC_ASSERT((int)CELL_LEVEL_COUNT < (int)CELL_CUMULATIVE_LENGTH);

/* There are thousands of lists, and they hold much of a large search's memory, so they grow by a
 * quarter instead of doubling. */
void cell_list_grow(cell_list *self) {
    self->capacity += self->capacity / 4 + 32;
    self->cells = g_renew(quad_point, self->cells, self->capacity);
}

void cell_pool_init(cell_pool *self, unsigned dimensions, double first_required,
                    double min_required) {
    /* The first motif's bucket is CELL_FIRST_BUCKET, and counts as activated from the start. */
    *self = (cell_pool){.dimensions = dimensions,
                        .first_inactive = CELL_FIRST_BUCKET + 1,
                        .key_origin = CELL_FIRST_BUCKET + cell_clearance_key((float)first_required),
                        .required_clearance = first_required};
    self->scratch_list = self->key_origin - cell_clearance_key((float)min_required) + 1;
    g_assert(self->scratch_list >= self->first_inactive);
    self->lists = g_new0(cell_list, (size_t)self->scratch_list + 1);
}

void cell_pool_clear(cell_pool *self) {
    for (int32_t k = 0; k <= self->scratch_list; k++) {
        g_free(self->lists[k].cells);
    }
    g_free(self->lists);
}

/* Moves a list's cells to the active lists. Returns whether it had any. */
static bool activate_list(cell_pool *self, cell_list *list) {
    if (list->count == 0) {
        return false;
    }
    for (uint32_t k = 0; k < list->count; k++) {
        /* An infinite clearance is enough for any motif, so the cell becomes active. */
        cell_pool_add(self, list->cells[k], INFINITY, false);
    }
    g_free(list->cells);
    *list = (cell_list){0};
    return true;
}

bool cell_pool_activate(cell_pool *self, double required_clearance) {
    self->required_clearance = maths_min(self->required_clearance, required_clearance);
    bool has_activated = activate_list(self, &self->lists[CELL_DEFERRED]);
    int32_t last_bucket =
        MIN(self->key_origin - cell_clearance_key((float)self->required_clearance),
            self->scratch_list - 1);
    for (; self->first_inactive <= last_bucket; self->first_inactive++) {
        if (activate_list(self, &self->lists[self->first_inactive])) {
            has_activated = true;
        }
    }
    return has_activated;
}

cell_distribution cell_pool_distribution(const cell_pool *self) {
    cell_distribution distribution = {0};
    uint64_t total = 0;
    for (unsigned level = 0; level < CELL_LEVEL_COUNT; level++) {
        uint64_t count = self->lists[level].count;
        distribution.cumulative[level] = total;
        distribution.count += count;
        total += count << self->dimensions * (QUAD_MAX_LEVEL - level);
    }
    for (unsigned level = CELL_LEVEL_COUNT; level < CELL_CUMULATIVE_LENGTH; level++) {
        distribution.cumulative[level] = total;
    }
    distribution.share = (double)total / (double)(UINT64_C(1) << self->dimensions * QUAD_MAX_LEVEL);
    return distribution;
}
