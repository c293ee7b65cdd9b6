/* A task: a piece of work that needs a worker process. The pool of workers queues it, and runs it
 * when the scheduler gives it a slot. */
#ifndef JOBS_WORKERS_WORKER_TASK_H
#define JOBS_WORKERS_WORKER_TASK_H

#include "jobs/workers/worker_process.h"
#include "store/job.h"

#include <stdatomic.h>

typedef enum task_kind {
    TASK_PLACE,  /* make a job's layout */
    TASK_RENDER, /* make a picture of a layout */
    TASK_IMPORT, /* decode an upload */
    TASK_KIND_COUNT,
} task_kind;

/* What the pool does with a task that has run. */
typedef enum task_disposition { TASK_FINISHED, TASK_REQUEUE } task_disposition;

typedef struct worker_task worker_task;

/* Each kind of task has a struct of its own, which starts with this one. */
struct worker_task {
    task_kind kind;
    job_priority priority; /* it may take a slot of this priority or a less urgent one */
    char *name;            /* to stop it by, and for the log, or NULL; the pool frees it */
    const char *layout_id; /* the job whose layout it needs, or NULL */
    /* Runs on a thread of the pool, with that thread's process, which may not be started yet. */
    task_disposition (*run)(worker_task *self, worker_process *process);
    void (*free)(worker_task *self);

    /* The scheduler and the pool set the rest. */
    job_priority slot;       /* while it runs: the priority of its slot */
    atomic_bool should_stop; /* `run` must look at this often */
};

#endif
