/* The pool of workers: it queues tasks, and runs each on a worker when the scheduler (scheduler.h)
 * gives it a slot. Any thread may call any function. */
#ifndef JOBS_WORKERS_WORKER_POOL_H
#define JOBS_WORKERS_WORKER_POOL_H

#include "jobs/workers/worker_task.h"

typedef struct worker_pool worker_pool;

/* `workers` is how many long jobs (of over a second of processor time) may run at once.
 * `memory_limit` is the bytes that one process may use, and `total_memory_limit` all together. */
worker_pool *pool_new(unsigned workers, uint64_t memory_limit, uint64_t total_memory_limit);

/* Takes ownership of the task, and frees it when it has finished or if it will never run. */
void pool_submit(worker_pool *self, worker_task *task);

/* Names a running task that has no name yet. A name, such as the id of the job being placed, is how
 * pool_stop_tasks and pool_is_running find a task. */
void pool_name_task(worker_pool *self, worker_task *task, const char *name);

/* Moves a running task that has proved long to a slot for long work. False if none is free. */
bool pool_promote(worker_pool *self, worker_task *task);

/* Records the private memory of one of the pool's processes, from that process's own thread. False
 * if the processes together are over their limit, and this is the one that must end. */
bool pool_admit_memory(worker_pool *self, const worker_process *process, uint64_t bytes);

/* Drops the waiting tasks of that name, and asks the running ones to stop. It does not wait. A NULL
 * name means every task. */
void pool_stop_tasks(worker_pool *self, const char *name);

bool pool_is_running(worker_pool *self, const char *name);

typedef struct pool_load {
    unsigned running[TASK_KIND_COUNT], waiting[TASK_KIND_COUNT];
    unsigned processes; /* busy or idle */
} pool_load;

pool_load pool_measure(worker_pool *self);

/* Stops every task, refuses new ones, and waits for the threads and processes to end. */
void pool_close(worker_pool *self);

/* The pool must be closed, or NULL. */
void pool_free(worker_pool *self);

#endif
