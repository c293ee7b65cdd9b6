/* A worker call: one run of a task in a worker process, like a remote procedure call. The service
 * sends the request, answers the worker's fetches of stored layouts and uploads, takes its output,
 * which comes in parts, and enforces its limits on time and memory. */
#ifndef JOBS_WORKERS_WORKER_CALL_H
#define JOBS_WORKERS_WORKER_CALL_H

#include "jobs/service.h"
#include "jobs/workers/channel.h"
#include "jobs/workers/worker_task.h"

typedef enum call_outcome {
    CALL_SUCCEEDED,
    CALL_FAILED,    /* with an error: the worker's own, that of `on_part`, or a limit's */
    CALL_STOPPED,   /* by the task's `should_stop`, or by `on_tick` */
    CALL_PREEMPTED, /* it proved long and no long slot was free, or others needed its memory */
    CALL_CRASHED,   /* the process died by its own fault; the error says how */
    CALL_KILLED,    /* the process got SIGKILL, which may be no fault of the task; likewise */
} call_outcome;

typedef struct worker_call {
    worker_task *task; /* which is running, on the calling thread */
    worker_process *process;
    const GString *request; /* from worker_request_new */
    const char *owner;      /* whose uploads the worker may fetch */

    /* Gets each part of the output but the last. Returning false, with an error, fails the call. */
    bool (*on_part)(void *context, GBytes *part, gasket_error *error);
    /* Is called many times a second, unless it is NULL. Returning false stops the call. */
    bool (*on_tick)(void *context, double progress);
    void *context;
} worker_call;

/* The end of a call that has succeeded. It starts as zeros. */
typedef struct worker_reply {
    channel_message message; /* holds the bytes that the other two point into */
    GBytes *last_part;
    unpacker results; /* texts besides the output, such as a job's warnings */
} worker_reply;

/* A request that holds the service's limits. The caller appends the task's own arguments, and frees
 * it. */
GString *worker_request_new(const service *node);

/* Starts the process if need be, and blocks until the call is over. */
call_outcome worker_call_run(service *node, const worker_call *call, worker_reply *reply,
                             gasket_error *error);

void worker_reply_clear(worker_reply *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(worker_reply, worker_reply_clear)

#endif
