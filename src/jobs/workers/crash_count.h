/* Tells a job that kills its workers from one that was only unlucky. The first must fail in the
 * end, or it would be retried for ever. The second must not be lost.
 *
 * Each attempt that dies adds to the job's crash count, and the job fails when that reaches
 * CRASH_COUNT_LIMIT. The likelier it is that the job caused the death, the more it adds:
 *
 *     how the attempt died                                   deaths that fail the job
 *     its worker crashed                                      3
 *     its worker was killed, as the kernel does for memory    5
 *     the same, just after another job's worker was          20
 *     its whole node died, and it is a long job              20
 *     its whole node died, and it is a short job             60
 *
 * The store keeps the count, so the limit is part of the stored form and must not change. */
#ifndef JOBS_WORKERS_CRASH_COUNT_H
#define JOBS_WORKERS_CRASH_COUNT_H

#include "store/job.h"

#include <stdatomic.h>

enum { CRASH_COUNT_LIMIT = 60 };

typedef enum death_cause { DEATH_BY_CRASH, DEATH_BY_KILL, DEATH_OF_NODE } death_cause;

/* The latest kill of a job's worker on this node. It starts as zeros; any thread may use it. */
typedef struct kill_record {
    _Atomic int64_t job_sequence;
    _Atomic int64_t milliseconds;
} kill_record;

/* What the death of an attempt adds to the job's crash count. A kill is recorded in `last_kill`.
 * `now` is in milliseconds, on a monotonic clock. */
int64_t crash_count_increase(const job *claim, death_cause cause, kill_record *last_kill,
                             int64_t now);

#endif
