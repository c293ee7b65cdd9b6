/* The scheduler decides which waiting task starts next. It has no threads and no lock of its own:
 * the worker pool calls it under the pool's lock.
 *
 * A task is long if it needs more than a second of processor time. The scheduler promises that:
 *
 * 1. Placing, rendering and importing never wait for each other.
 * 2. A node runs at most --workers long jobs at once, and as many long pictures.
 * 3. Short work never waits for long work to finish, though nobody can be sure which is which.
 * 4. A short job that a client is waiting for never waits for jobs that nobody is waiting for.
 * 5. Long work is not starved: it starts in order of arrival.
 *
 * A running task holds a slot. Each kind of task has its own slots, and each slot has a priority:
 * it takes tasks of that priority or a more urgent one. The most urgent is awaited (short, with a
 * client waiting), then short, then long.
 *
 *                awaited slots    short slots    long slots
 *     place      1                1              workers                none at all if workers is 0
 *     render     1                1              workers, at least 1
 *     import     0                0              workers, at least 2
 *
 * Only a long slot may be held for more than a second. When that second is up in another slot, the
 * task moves to a long slot if one is free. If none is, the task is preempted: it stops, and queues
 * again as long. So a wrong prediction wastes a second, once. */
#ifndef JOBS_WORKERS_SCHEDULER_H
#define JOBS_WORKERS_SCHEDULER_H

#include "jobs/workers/worker_task.h"

typedef struct task_scheduler {
    GQueue waiting; /* of worker_task, oldest first; the caller adds and removes them */
    unsigned free_slots[TASK_KIND_COUNT][PRIORITY_COUNT];
} task_scheduler;

task_scheduler scheduler_make(unsigned workers);

/* Takes from the queue the oldest task that there is a slot for, and gives it that slot. NULL if no
 * task can start. */
worker_task *scheduler_start_next(task_scheduler *self);

/* Moves a running task to a long slot. False if none is free. */
bool scheduler_promote(task_scheduler *self, worker_task *task);

/* Frees the slot of a task that has stopped running. */
void scheduler_release(task_scheduler *self, const worker_task *task);

#endif
