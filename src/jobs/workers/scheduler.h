/* The scheduler decides which waiting task starts next. It has no threads and no lock of its own:
 * the worker pool calls it under the pool's lock.
 *
 * It keeps these promises:
 *
 * 1. Placing, rendering and importing never wait for each other.
 * 2. A node runs at most --workers long jobs at once, and as many long pictures.
 * 3. Short work never waits for long work to finish, even though nobody can be sure beforehand
 *    which is which. A task is long if it needs more than a second of processor time.
 * 4. Long work is not starved: it starts in order of arrival, and is never preempted once it has a
 *    general slot.
 *
 * A running task holds a slot, and each kind of task has its own slots, of two types:
 *
 *                general slots:           short slots:
 *                any task, to its end     tasks not known to be long, for a second each
 *     place      workers                  2, or 0 if there are no workers
 *     render     workers, at least 1      2
 *     import     workers, at least 2      0, since --upload-seconds keeps every import short
 *
 * A task takes a general slot if one is free, or else a short one if it may. When its second in a
 * short slot is up, it moves to a general slot if one has come free. If none has, it is preempted:
 * it stops, and queues again as long. So a wrong guess wastes a second, once, and a short slot
 * is never taken for longer than that.
 *
 * Jobs queue in the store, and not here. What waits here is a task that will claim one when it gets
 * a slot (tasks/place_task.c). The promises about workers that die are in crash_count.h. */
#ifndef JOBS_WORKERS_SCHEDULER_H
#define JOBS_WORKERS_SCHEDULER_H

#include "jobs/workers/worker_task.h"

/* The processor time that a task may use in a short slot. */
enum { SHORT_TASK_MICROSECONDS = 1000000 };

typedef struct slot_counts {
    unsigned general_slots, short_slots;
} slot_counts;

typedef struct task_scheduler {
    GQueue waiting; /* of worker_task, oldest first; the caller adds and removes them */
    slot_counts available[TASK_KIND_COUNT];
} task_scheduler;

/* Returns the total of slots, which is the most tasks that can run at once. */
unsigned scheduler_init(task_scheduler *self, unsigned workers);

/* Takes from the queue the oldest task that there is a slot for, and gives it that slot. NULL if no
 * task can start. */
worker_task *scheduler_start_next(task_scheduler *self);

/* Moves a running task from its short slot to a general one. False if none is free. */
bool scheduler_promote(task_scheduler *self, worker_task *task);

/* Frees the slot of a task that has stopped running. */
void scheduler_release(task_scheduler *self, const worker_task *task);

#endif
