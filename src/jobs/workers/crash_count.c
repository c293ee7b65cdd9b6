/* Weighs the death of a job's attempt. A death that a job may suffer n times before it fails adds
 * 1/n of the limit to its crash count. These numbers are judgements, and were not measured. */
#include "jobs/workers/crash_count.h"

enum { DEATH_SERIES_GAP_MILLISECONDS = 10000, MANY_VICTIMS = 3 };

int64_t crash_count_increase(const job *claim, death_cause cause, death_series *series,
                             int64_t now) {
    if (now - atomic_exchange(&series->last_time, now) > DEATH_SERIES_GAP_MILLISECONDS) {
        series->victim_count = 0;
    }
    if (atomic_exchange(&series->last_victim, claim->sequence) != claim->sequence) {
        series->victim_count++;
    }
    if (cause == DEATH_BY_CRASH) {
        return CRASH_COUNT_LIMIT / 3;
    }
    if (cause == DEATH_BY_KILL) {
        /* Many victims suggest that something is killing workers whatever they run. */
        return CRASH_COUNT_LIMIT / (series->victim_count < MANY_VICTIMS ? 5 : 20);
    }
    /* A whole node seldom dies of one job, least of all a short one. */
    return CRASH_COUNT_LIMIT / (claim->priority == PRIORITY_LONG ? 20 : 60);
}
