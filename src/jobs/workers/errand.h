/* One run of a task in a worker process: sending it, serving its needs, and holding it to its
 * limits. */
#ifndef JOBS_WORKERS_ERRAND_H
#define JOBS_WORKERS_ERRAND_H

#include "jobs/node.h"
#include "jobs/workers/channel.h"

typedef enum errand_end {
    ERRAND_DONE,
    ERRAND_FAILED,  /* with an error: the worker's own, or a limit */
    ERRAND_STOPPED, /* by pool_stop, or by `tick` */
    ERRAND_OUTGREW, /* its seat, and no long one was free */
    ERRAND_CRASHED, /* by the process's own fault; the error says how */
    ERRAND_KILLED,  /* from outside, which may be no fault of the task */
} errand_end;

typedef struct errand {
    message_type type;
    const GString *request;
    const char *owner; /* whose uploads it may read */
    void *context;
    /* Takes each part of the output but the last. False fails the errand. */
    bool (*take_part)(void *context, GBytes *part, gasket_error *error);
    /* Called several times a second, or NULL. False stops the errand. */
    bool (*tick)(void *context, double progress);
} errand;

typedef struct errand_reply {
    message done;
    GBytes *last_part;
    unpacker results; /* what follows it */
} errand_reply;

/* A new request for `errand`, to which the task's own fields are appended. */
GString *errand_request_new(const service *node);

errand_end errand_run(service *node, task *work, slot *place, const errand *plan,
                      errand_reply *reply, gasket_error *error);

void errand_reply_clear(errand_reply *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(errand_reply, errand_reply_clear)

#endif
