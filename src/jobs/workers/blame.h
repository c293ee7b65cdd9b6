/* Telling a job that kills its workers from one that was only unlucky.
 *
 * A job fails when the attempts that it did not survive add up to BLAME_LIMIT. Each weighs as much
 * as it points at the job. A crash does. A kill may be the kernel's, for the job's memory, or an
 * operator's, and says little while other jobs are dying too. A whole node seldom dies of one job,
 * least of all a short one. */
#ifndef JOBS_WORKERS_BLAME_H
#define JOBS_WORKERS_BLAME_H

#include "store/job.h"

#include <stdatomic.h>

enum { BLAME_LIMIT = 60 };

typedef enum death { DEATH_BY_CRASH, DEATH_BY_KILL, DEATH_OF_NODE } death;

/* Starts as zeros. Any thread may use it. */
typedef struct recent_deaths {
    _Atomic int64_t last_at, last_victim;
    _Atomic int64_t victims; /* in the present run of deaths */
} recent_deaths;

/* Notes the death, at a time in milliseconds, and returns its weight. */
int64_t blame_for(recent_deaths *self, const job *victim, death cause, int64_t now);

#endif
