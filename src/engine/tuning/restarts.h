/* Searching one region at a given c and N, and starting again when a search halts. */
#ifndef ENGINE_TUNING_RESTARTS_H
#define ENGINE_TUNING_RESTARTS_H

#include "engine/search/search.h"

/* A region that is to be filled, before its c and N are known. */
typedef struct region_context {
    const prepared_input *prepared; /* the engine's input, with its shapes measured */
    size_t region;                  /* an index into the input's regions */
    uint64_t max_motifs;            /* what earlier regions have left of the input's limit */
    search_progress *progress;
} region_context;

typedef struct restart_outcome {
    search_outcome best; /* of the last search; if all halted, of the one that got farthest */
    unsigned restarts;
} restart_outcome;

/* A request for all the motifs that the spec's count, fill or min_size gives at this c and N, with
 * the engine version's budget of samples, past which a search halts, and no `sample_limit`, past
 * which it would stop without restarting. Its count may be above the context's `max_motifs`. */
search_request region_context_request(const region_context *context, double c, double n);

/* Searches until a search does not halt, or the engine version's restart budget is spent. Each
 * search has its own random stream, derived from the input's seed, so the request's is ignored. The
 * request's `sample_limit` holds for all the searches together. */
restart_outcome search_with_restarts(search_request request);

#endif
