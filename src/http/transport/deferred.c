/* Hands requests from the event loop to other threads, and their replies back. The application is
 * the code above the transport that answers them.
 *
 *     event loop                    thread pool, or any thread
 *     deferred_start          --->  the application's handle_on_pool
 *     (connection suspended)        ...
 *     deferred_queue_pop      <---  deferred_answer, deferred_send_event
 *     deferred_take_reply
 *     deferred_close          --->  the application's free_state, and the request is freed
 *
 * The client may leave at any point, so a deferred request has two references: one for its
 * connection and one for the run of handle_on_pool. Both are released on the thread pool, because
 * the last release calls free_state, which may block until the application's callbacks have ended.
 *
 * One lock guards the ready queue and the shared part of every deferred request. It is held only
 * to move pointers and a little text. */
#include "http/transport/deferred.h"

#include "http/transport/thread_pool.h"

#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

/* When an event stream has more than this still to send, its older events are dropped. */
enum { MAX_EVENT_BACKLOG_BYTES = 64 << 10 };

/* A blank line ends a server-sent event. */
#define EVENT_END "\n\n"

struct deferred_queue {
    thread_pool *threads;
    pthread_mutex_t lock;
    GQueue ready; /* of deferred_request: those with a reply or events for the loop to send */
    int wake_fd;  /* an eventfd */
};

typedef struct deferred_request {
    deferred_queue *queue;
    struct http_connection *connection; /* valid until `is_closed` */
    atomic_int reference_count;

    /* The queue's lock guards the rest. */
    GList ready_link;
    bool is_ready;             /* it is in the ready queue */
    bool is_closed;            /* the connection has finished with the request */
    bool is_answered;          /* stays true after the loop has taken `reply` */
    http_reply *reply;         /* the answer, until the loop takes it */
    http_reply *fallback;      /* the answer, if there is no other by the deadline */
    int64_t fallback_deadline; /* microseconds, by g_get_monotonic_time */
    GString *events;           /* the text that the loop has not yet taken; NULL at first */
    bool has_last_event;
} deferred_request;

deferred_queue *deferred_queue_new(void) {
    deferred_queue *self = g_new0(deferred_queue, 1);
    self->threads = thread_pool_new();
    pthread_mutex_init(&self->lock, NULL);
    self->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    return self;
}

void deferred_queue_free(deferred_queue *self) {
    thread_pool_free(self->threads);
    g_assert(self->ready.length == 0);
    close(self->wake_fd);
    pthread_mutex_destroy(&self->lock);
    g_free(self);
}

int deferred_queue_fd(const deferred_queue *self) {
    return self->wake_fd;
}

void deferred_queue_wake(deferred_queue *self) {
    eventfd_write(self->wake_fd, 1);
}

struct http_connection *deferred_queue_pop(deferred_queue *self) {
    struct http_connection *connection = NULL;
    pthread_mutex_lock(&self->lock);
    GList *link = g_queue_pop_head_link(&self->ready);
    if (link) {
        deferred_request *deferred = link->data;
        deferred->is_ready = false;
        connection = deferred->connection;
    } else {
        /* Reading resets the eventfd. Doing so under the lock means that no wake-up is lost. */
        eventfd_t wake_count = 0;
        eventfd_read(self->wake_fd, &wake_count);
    }
    pthread_mutex_unlock(&self->lock);
    return connection;
}

/* Takes the lock, and returns the state that it guards. */
static deferred_request *lock_request(http_request *request) {
    g_assert(request->deferred);
    pthread_mutex_lock(&request->deferred->queue->lock);
    return request->deferred;
}

static void unlock_request(deferred_request *self) {
    pthread_mutex_unlock(&self->queue->lock);
}

/* Puts the request in the ready queue, and releases the lock. The loop empties the queue each time
 * that it wakes, so only the first request in the queue needs to wake it. */
static void mark_ready_and_unlock(deferred_request *self) {
    deferred_queue *queue = self->queue;
    bool is_first = false;
    if (!self->is_ready && !self->is_closed) {
        is_first = queue->ready.length == 0;
        self->is_ready = true;
        g_queue_push_tail_link(&queue->ready, &self->ready_link);
    }
    unlock_request(self);
    if (is_first) {
        deferred_queue_wake(queue);
    }
}

/* Replies */

void deferred_answer(http_request *request, http_reply *reply) {
    deferred_request *self = lock_request(request);
    if (self->is_answered) {
        unlock_request(self);
        reply_free(reply);
        return;
    }
    self->is_answered = true;
    self->reply = reply;
    mark_ready_and_unlock(self);
}

void deferred_set_fallback(http_request *request, http_reply *fallback, uint64_t seconds) {
    deferred_request *self = lock_request(request);
    reply_free(self->fallback);
    self->fallback = fallback;
    self->fallback_deadline = request->started_at + (int64_t)seconds * G_USEC_PER_SEC;
    unlock_request(self);
}

void deferred_check_deadline(http_request *request, int64_t now) {
    http_reply *fallback = NULL;
    deferred_request *self = lock_request(request);
    if (now >= self->fallback_deadline) {
        fallback = g_steal_pointer(&self->fallback);
    }
    unlock_request(self);
    if (fallback) {
        deferred_answer(request, fallback);
    }
}

void deferred_answer_with_fallback(http_request *request) {
    deferred_check_deadline(request, INT64_MAX);
}

http_reply *deferred_take_reply(http_request *request) {
    deferred_request *self = lock_request(request);
    http_reply *reply = g_steal_pointer(&self->reply);
    unlock_request(self);
    /* The server limits how many requests wait at once. An event stream goes on holding its
     * connection, so it still counts as one of them. */
    if (reply && !reply->is_event_stream) {
        request_end_wait(request);
    }
    return reply;
}

/* Event streams */

/* Keeps only the oldest event, of which the client may have had a part already. */
static void drop_event_backlog(GString *events) {
    const char *end = strstr(events->str, EVENT_END);
    if (end) {
        g_string_truncate(events, (size_t)(end - events->str) + strlen(EVENT_END));
    }
}

void deferred_send_event(http_request *request, const char *text, bool is_last) {
    deferred_request *self = lock_request(request);
    if (!self->events) {
        self->events = g_string_new(NULL);
    }
    if (!self->has_last_event) {
        if (self->events->len > MAX_EVENT_BACKLOG_BYTES) {
            drop_event_backlog(self->events);
        }
        g_string_append(self->events, text);
        self->has_last_event = is_last;
    }
    mark_ready_and_unlock(self);
}

size_t deferred_take_events(http_request *request, char *out, size_t size, bool *has_ended) {
    deferred_request *self = lock_request(request);
    size_t count = self->events ? MIN(size, self->events->len) : 0;
    if (count > 0) {
        memcpy(out, self->events->str, count);
        g_string_erase(self->events, 0, (gssize)count);
    }
    *has_ended = self->has_last_event && count == 0;
    unlock_request(self);
    return count;
}

/* Starting and ending */

/* Runs on the thread pool. */
static void release_reference(void *context) {
    http_request *request = context;
    deferred_request *self = request->deferred;
    if (atomic_fetch_sub(&self->reference_count, 1) > 1) {
        return;
    }
    /* The request goes first: until free_state has run, a callback may still answer. */
    request_free(request);
    if (self->events) {
        g_string_free(self->events, TRUE);
    }
    reply_free(self->reply);
    reply_free(self->fallback);
    g_free(self);
}

/* Runs on the thread pool. The call is skipped if the client has left meanwhile. */
static void call_application(void *context) {
    http_request *request = context;
    deferred_request *self = lock_request(request);
    bool is_closed = self->is_closed;
    unlock_request(self);
    if (!is_closed) {
        http_reply *reply = request->transport->application.handle_on_pool(request);
        if (reply) {
            deferred_answer(request, reply);
        }
    }
    release_reference(request);
}

void deferred_start(deferred_queue *queue, http_request *request,
                    struct http_connection *connection) {
    g_assert(!request->deferred);
    deferred_request *self = g_new0(deferred_request, 1);
    self->queue = queue;
    self->connection = connection;
    self->reference_count = 2; /* for call_application and for deferred_close */
    self->ready_link.data = self;
    request->deferred = self;
    thread_pool_run(queue->threads, call_application, request);
}

void deferred_close(http_request *request) {
    deferred_request *self = lock_request(request);
    self->is_closed = true;
    if (self->is_ready) {
        g_queue_unlink(&self->queue->ready, &self->ready_link);
    }
    unlock_request(self);
    thread_pool_run(self->queue->threads, release_reference, request);
}
