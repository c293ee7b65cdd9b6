/* Messages between the service and a worker, over a socket.
 *
 * A worker has no store and writes no files. It is sent one task, asks for what it needs, sends its
 * output in parts, and ends with DONE or FAILED. Both ends are the same program, so the encoding
 * (base/pack.h) has no version. */
#ifndef JOBS_WORKERS_CHANNEL_H
#define JOBS_WORKERS_CHANNEL_H

#include "base/error.h"
#include "base/pack.h"

enum { CHANNEL_WORKER_FD = 3 };

typedef enum message_type {
    /* To the worker. A task starts with the limits. */
    MESSAGE_PLACE,  /* a job's id and spec */
    MESSAGE_DRAW,   /* a job's id and a picture request */
    MESSAGE_IMPORT, /* a file */
    MESSAGE_WARM_UP,
    MESSAGE_CANCEL,
    /* From the worker. */
    MESSAGE_PROGRESS,
    MESSAGE_NEED_LAYOUT, /* of a job's id */
    MESSAGE_NEED_UPLOAD, /* of an id */
    /* Either way: a task's output, or the answer to a need. */
    MESSAGE_PART,
    MESSAGE_DONE,   /* from the worker, the last part and then the task's own results */
    MESSAGE_FAILED, /* an encoded error */
} message_type;

typedef struct message {
    message_type type;
    char *bytes; /* with a NUL after them */
    size_t size;
} message;

/* These block, and fail if the other end has gone or the socket's timeout passes. */
bool channel_send(int socket, message_type type, const void *bytes, size_t size);
bool channel_send_error(int socket, const gasket_error *error);
bool channel_receive(int socket, message *received);

/* Whether a message, or the end of the channel, comes within the time. */
bool channel_await(int socket, int milliseconds);

void message_clear(message *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(message, message_clear)

#endif
