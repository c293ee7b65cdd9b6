/* The messages between the service and a worker process, over a socket.
 *
 * A worker has no store and writes no files. It is sent one task at a time, fetches what it needs
 * from the service, and sends its output back in parts:
 *
 *     service                                   worker
 *     PLACE, RENDER or IMPORT  ------------->
 *                              <-------------   FETCH_LAYOUT or FETCH_UPLOAD    any number
 *     PART..., DONE or FAILED  ------------->                                   of times
 *                              <-------------   PROGRESS, PART                  any number
 *     CANCEL                   ------------->                                   perhaps
 *                              <-------------   DONE or FAILED                  once
 *
 * Both ends are the same program, so the encoding (base/pack.h) has no version. */
#ifndef JOBS_WORKERS_CHANNEL_H
#define JOBS_WORKERS_CHANNEL_H

#include "base/error.h"
#include "base/pack.h"

/* The descriptor of the socket in the worker. */
enum { CHANNEL_WORKER_FD = 3 };

/* Each comment says what the message carries. */
typedef enum message_type {
    /* To the worker. The three tasks each start with a gasket_limits struct: the service's limits
     * on sizes. */
    MESSAGE_PLACE,   /* a job's id and spec */
    MESSAGE_RENDER,  /* a job's id and a picture request */
    MESSAGE_IMPORT,  /* an uploaded file */
    MESSAGE_WARM_UP, /* nothing; an idle worker loads its fonts, and does not reply */
    MESSAGE_CANCEL,  /* nothing */
    /* From the worker. */
    MESSAGE_PROGRESS,     /* a double, from 0 to 1 */
    MESSAGE_FETCH_LAYOUT, /* a job's id */
    MESSAGE_FETCH_UPLOAD, /* an upload's id */
    /* Either way: the output of a task, or the answer to a fetch. */
    MESSAGE_PART,   /* the next bytes */
    MESSAGE_DONE,   /* from the worker: the last part, then texts such as a job's warnings */
    MESSAGE_FAILED, /* a gasket_error, as JSON */
} message_type;

typedef struct channel_message {
    message_type type;
    char *bytes; /* with a NUL after them */
    size_t size;
} channel_message;

/* These block. They fail if the other end has gone, or if the socket's timeout passes. */
bool channel_send(int socket, message_type type, const void *bytes, size_t size);
bool channel_send_error(int socket, const gasket_error *error);

/* Replaces `message`, which must be zeros or an earlier message. The caller clears it. */
bool channel_receive(int socket, channel_message *message);

/* Whether a message, or the end of the channel, arrives within the time. */
bool channel_has_input(int socket, int milliseconds);

void channel_message_clear(channel_message *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(channel_message, channel_message_clear)

#endif
