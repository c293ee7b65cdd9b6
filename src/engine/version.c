/* The table of engine versions, and look-ups in it. A row never changes once it has been released:
 * every number in it decides where some motif lies. */
#include "engine/version.h"

#include "engine/tuning/tuner.h"

/* If a parameter is added that engine 1 does not honour, this must return false when it is set. */
static bool engine_1_can_run(const engine_parameters *parameters) {
    (void)parameters;
    return true;
}

static const engine_version VERSION_ROWS[] = {
    {
        .number = 1,
        .can_run = engine_1_can_run,
        .tune = tuner_choose,
        /* The budgets count sampled positions, and are rules of thumb. Near the largest c that
         * works, a search halts early or not at all, so many restarts cost little. Searches that
         * never place the first motif only repeat one another, so a few of those are enough. */
        .search = {.initial_samples = 40000, .samples_per_motif = 4000},
        .test_search = {.initial_samples = 8000, .samples_per_motif = 800},
        .restarts = {.max_restarts = 39, .max_empty_restarts = 3, .max_samples = 2500000},
    },
};

const engine_table ENGINE_VERSIONS = {.rows = VERSION_ROWS, .count = G_N_ELEMENTS(VERSION_ROWS)};

const engine_version *engine_version_newest(const engine_table *table) {
    g_assert(table->count > 0);
    return &table->rows[table->count - 1];
}

const engine_version *engine_version_find(const engine_table *table, unsigned number) {
    for (size_t k = 0; k < table->count; k++) {
        if (table->rows[k].number == number) {
            return &table->rows[k];
        }
    }
    return NULL;
}

const engine_version *engine_version_oldest_for(const engine_table *table,
                                                const engine_parameters *parameters) {
    for (size_t k = 0; k < table->count; k++) {
        if (table->rows[k].can_run(parameters)) {
            return &table->rows[k];
        }
    }
    return NULL;
}
