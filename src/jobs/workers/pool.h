/* The workers, and who gets one next.
 *
 * Placing, drawing and importing each have a lane of their own, so none waits for another. A lane
 * has seats: several that take any task, one that takes none known to be long, and one only for
 * tasks that a client is waiting on. A task that outstays a moment in one of the last two moves to
 * a long seat, or, if none is free, stops and queues again as long. So long work never holds up
 * short work, though nobody can tell the two apart beforehand.
 *
 * Every seat has a slot to run in: a thread of the service that talks to one process. Slots belong
 * to no lane, so a picture can go to the process that has just placed its layout. */
#ifndef JOBS_WORKERS_POOL_H
#define JOBS_WORKERS_POOL_H

#include "jobs/workers/process.h"
#include "store/job.h"

#include <stdatomic.h>

typedef struct pool pool;
typedef struct task task;

typedef enum lane { LANE_PLACE, LANE_DRAW, LANE_IMPORT, LANE_COUNT } lane;

/* What a task may use while it runs. */
typedef struct slot {
    process worker;          /* there may be none yet */
    char layout_id[ID_SIZE]; /* the job whose layout the process probably has */
    job_priority seat;       /* the slowest priority that the task's seat takes */
    bool is_spoiled;         /* the process is replaced after this task */
    int wake;                /* an eventfd, written when the task is to stop */
} slot;

/* The first member of a larger struct. */
struct task {
    lane lane;
    job_priority priority;
    char *name;            /* for pool_stop; or NULL. The pool frees it. */
    const char *layout_id; /* of the job whose layout it needs; or NULL */
    atomic_bool is_stopped;
    /* Returns true to wait in the queue again. */
    bool (*run)(task *self, slot *place);
    void (*free)(task *self);
};

pool *pool_new(unsigned workers, uint64_t memory_limit);

/* Takes the task, and frees it when it has run or if it never will. */
void pool_submit(pool *self, task *work);

/* For a running task, which learns its name only then. */
void pool_name(pool *self, task *work, const char *name);

/* Moves a running task to a long seat, if one is free. */
bool pool_promote(pool *self, task *work, slot *place);

/* Drops the tasks of that name that are waiting, and asks those that are running to stop. */
void pool_stop(pool *self, const char *name);
bool pool_is_running(pool *self, const char *name);

typedef struct pool_load {
    unsigned running[LANE_COUNT], waiting[LANE_COUNT];
    unsigned processes;
} pool_load;

pool_load pool_measure(pool *self);

/* Stops every task, and waits for the threads and processes to end. */
void pool_close(pool *self);
void pool_free(pool *self);

#endif
