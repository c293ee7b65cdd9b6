/* Tells a job that kills its workers from one that was only unlucky. The first must fail in the
 * end, or it would be retried for ever. The second must not be lost.
 *
 * Each attempt (one run of a job) that dies adds to the job's crash count, and the job fails when
 * that reaches CRASH_COUNT_LIMIT. A long job is one that is expected or found to take over a
 * second. The likelier it is that the job caused the death, the more it adds:
 *
 *     how the attempt died                                   deaths that fail the job
 *     its worker crashed                                      3
 *     its worker was killed, as the kernel does for memory    5
 *     the same, while other jobs' attempts are dying too     20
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

/* The latest deaths on this node, back to a gap of ten seconds with none. It starts as zeros, and
 * any thread may use it. */
typedef struct death_series {
    _Atomic int64_t last_time, last_victim; /* `now` and the job's number, at the latest death */
    _Atomic int64_t victim_count; /* the deaths that hit another job than the one before did */
} death_series;

/* Records the death of an attempt in `series`, and returns what it adds to the job's crash count.
 * `now` is in milliseconds, on a monotonic clock. */
int64_t crash_count_increase(const job *claim, death_cause cause, death_series *series,
                             int64_t now);

#endif
