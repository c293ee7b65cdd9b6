/* The pairs of c and N that the tuner chooses among when a spec says `auto`. They are numbered
 * from 0, the easiest to place, to the hardest. What they are depends on what the spec gives:
 *
 *     the spec gives           candidates   candidate k has
 *     c and N                  1            those
 *     first_area and N         1            the c that follows from them
 *     c                        64           the preferred N for that c, times 1.2^(63 - k)
 *     N                        200          c = 1 + (k + 1) / 200
 *     nothing, or first_area   200          that c, and the preferred N for it
 *
 * The preferred N gives a first motif of a pleasing size, or of the size that `first_area` asks
 * for. N is then rounded, so with `first_area` c is adjusted to keep that size exact. */
#ifndef ENGINE_TUNING_CANDIDATES_H
#define ENGINE_TUNING_CANDIDATES_H

#include "engine/tuning/restarts.h"

enum {
    CANDIDATE_C_COUNT = 200, /* also the number of candidates for each unit of c */
    CANDIDATE_NONE = -1,
};

typedef struct candidate_list {
    const region_context *context; /* the region to fill, and its limit on motifs */
    rule_spec constraints;         /* the spec's c, N and first_area; 0 where it leaves one open */
    int count;
    double first_share; /* of the region, that the first motif should take; unused if N is given */
} candidate_list;

candidate_list candidate_list_make(const region_context *context, rule_spec constraints);

/* Sets `index` to the candidate that should be tried first. If there is a choice, the engine
 * version's tuner makes it. Returns false if the monitor cancels the work. */
bool candidate_list_tune(const candidate_list *self, int *index);

/* The horizon is the number of motifs for which a candidate must keep working. A c that `auto`
 * chooses has at least this one, even if the stop rules end the pattern sooner. A pattern that
 * `fill` ends early could get away with a c at which it would soon have halted, but its motifs
 * would be few and much alike in size. */
size_t candidate_list_min_horizon(const candidate_list *self);

/* The search that a candidate stands for. Its count may be above the context's `max_motifs`. */
search_request candidate_request(const candidate_list *self, int index);

/* The same, but if there is an easier candidate to fall back on, with a limit on its samples that
 * abandons a search which turns out much slower than the tuner predicted. */
search_request candidate_limited_request(const candidate_list *self, int index);

/* The candidate to try after this one has failed, or CANDIDATE_NONE after the easiest. */
int candidate_easier_than(int index);

#endif
