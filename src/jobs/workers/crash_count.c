/* Weighs the death of a job's attempt. A death that a job may suffer n times before it fails adds
 * 1/n of the limit to its crash count. The values of n are judgements, and were not measured. */
#include "jobs/workers/crash_count.h"

enum { RECENT_KILL_MILLISECONDS = 10000 };

/* Records the kill. Returns whether the one before it was recent and hit another job, which
 * suggests that an operator or the machine is killing workers whatever they run. */
static bool record_kill(kill_record *last_kill, const job *claim, int64_t now) {
    int64_t previous_job = atomic_exchange(&last_kill->job_sequence, claim->sequence);
    int64_t previous_time = atomic_exchange(&last_kill->milliseconds, now);
    return previous_job != 0 && previous_job != claim->sequence &&
           now - previous_time <= RECENT_KILL_MILLISECONDS;
}

int64_t crash_count_increase(const job *claim, death_cause cause, kill_record *last_kill,
                             int64_t now) {
    if (cause == DEATH_BY_CRASH) {
        return CRASH_COUNT_LIMIT / 3;
    }
    if (cause == DEATH_BY_KILL) {
        bool others_were_killed = record_kill(last_kill, claim, now);
        return others_were_killed ? CRASH_COUNT_LIMIT / 20 : CRASH_COUNT_LIMIT / 5;
    }
    /* A whole node seldom dies of one job, least of all a short one. */
    return claim->priority == PRIORITY_LONG ? CRASH_COUNT_LIMIT / 20 : CRASH_COUNT_LIMIT / 60;
}
