/* The versions of the engine, which a spec's `engine` field chooses among.
 *
 * A spec that names its engine keeps its layout in every release, so any change that would move a
 * motif needs a new version. Versions share their code. A version is a row of a table that holds
 * only what differs, and the shared code reads the row. To make something else differ, give it a
 * member here, and give the older rows the value that they have always had. */
#ifndef ENGINE_VERSION_H
#define ENGINE_VERSION_H

#include "engine/parameters.h"

struct candidate_list;

/* When one search gives up. Work is counted in sampled positions and never in time, so that the
 * outcome is the same on every machine. */
typedef struct search_budget {
    uint64_t initial_samples;
    uint64_t samples_per_motif; /* are added for each motif that is placed */
} search_budget;

/* When to stop restarting a search that halts. */
typedef struct restart_budget {
    unsigned max_restarts;
    unsigned max_empty_restarts; /* applies instead, while no search has placed even one motif */
    uint64_t max_samples;        /* of all the searches so far */
} restart_budget;

/* Chooses a c or N that the spec leaves as `auto`. Sets `index` to the candidate c and N that
 * should be tried first, out of a list that runs from easy to hard (tuning/candidates.h). Returns
 * false if the monitor cancels the work. */
typedef bool engine_tuner(const struct candidate_list *candidates, int *index);

typedef struct engine_version {
    unsigned number;
    bool (*can_run)(const engine_parameters *parameters); /* it honours all that a spec asks for */
    engine_tuner *tune;
    search_budget search;      /* for the searches whose placements are kept */
    search_budget test_search; /* for the short searches that the tuner makes */
    restart_budget restarts;
} engine_version;

typedef struct engine_table {
    const engine_version *rows; /* oldest first */
    size_t count;
} engine_table;

/* The versions that this release has. */
extern const engine_table ENGINE_VERSIONS;

const engine_version *engine_version_newest(const engine_table *table);

/* The version called `number`, or NULL. */
const engine_version *engine_version_find(const engine_table *table, unsigned number);

/* The oldest version that can run the parameters, or NULL. A spec that names no engine gets this
 * one, so that adding a version changes no existing picture. */
const engine_version *engine_version_oldest_for(const engine_table *table,
                                                const engine_parameters *parameters);

#endif
