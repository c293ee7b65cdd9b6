/* `auto`: finding a c and an N that work, as near to the limit as is quick to fill.
 *
 * The rules that a spec leaves open form a ladder, from easy rungs to hard ones, and pilots find
 * the highest rung that works. They do not use the spec's seed, so a new seed nearly always keeps c
 * and N.
 *
 * A search that `fill` or `min_size` stops early can get away with a c at which it would soon have
 * halted, but its motifs are few and much alike in size. So c is chosen to last for the default
 * count at least, or for the spec's own if that is less. */
#ifndef ENGINE_TUNING_TUNING_H
#define ENGINE_TUNING_TUNING_H

#include "engine/tuning/run.h"

typedef struct ladder {
    const region_task *task;
    rule_spec given;
    double first_share; /* what the first motif should take, where that is open */
    int rung;           /* -1 is below the lowest */
    bool is_canceled;
} ladder;

/* Stands on the highest rung that pilots can fill. A rule that leaves nothing open has one rung. */
ladder ladder_climb(const region_task *task, rule_spec given);

/* Goes down after the rung has failed in earnest. */
void ladder_descend(ladder *self);

/* Whether it stands on a rung, and one within the limit on motifs. If so, sets the request for that
 * rung, with a ceiling if it is better to descend than to toil there. */
bool ladder_request(const ladder *self, search_request *request);

static inline bool rule_is_open(rule_spec rule) {
    return rule.n == 0 || (rule.c == 0 && rule.first_area == 0);
}

#endif
