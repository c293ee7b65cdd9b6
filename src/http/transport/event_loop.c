/* The event loop: the one thread that owns every connection.
 *
 * It accepts connections, runs libmicrohttpd, and answers what needs no waiting, such as health
 * checks and cached pictures. Any other request is deferred: its connection is suspended while
 * another thread deals with it, and the reply comes back through a queue (see deferred.c). So
 * nothing about a connection needs a lock, and a waiting request costs no thread.
 *
 * Each iteration polls four descriptors: the listening socket, that queue, the sockets that are
 * lingering (kept open so that a refusal reaches the client), and libmicrohttpd's epoll set of all
 * the connections. Ten times a second it also checks the connections' timeouts. */
#include "http/transport/event_loop.h"

#include "http/transport/exchange.h"
#include "http/transport/timeouts.h"
#include "jobs/telemetry/log.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    TIMEOUT_CHECK_INTERVAL_MS = 100,
    MAX_ACCEPTS_PER_ITERATION = 64, /* so that a burst does not hold up the open connections */
    DESCRIPTORS_PER_CONNECTION = 2, /* its socket, and a file that it is sending */
    SERVICE_DESCRIPTORS = 256,      /* an allowance for the store, the workers and webhooks */
    RESERVED_DESCRIPTORS = SERVICE_DESCRIPTORS + MAX_LINGERING_SOCKETS,
    MIN_CONNECTION_LIMIT = 8,
};

struct http_event_loop {
    http_transport transport;
    connection_table table;    /* the open connections, and what they share */
    struct MHD_Daemon *daemon; /* libmicrohttpd's server, which runs only in MHD_run */
    int listener;              /* -1 once it is closed */
    /* False while no connection can be added, until the next check of the timeouts. The listener
     * is then not polled, since it would stay readable and the loop would spin. */
    bool is_accepting;
    int64_t next_timeout_check; /* microseconds, by g_get_monotonic_time */
    pthread_t thread;
    atomic_bool is_stopping;
};

/* Raises the process's limit on open files to suit `connections`. If the system will not allow
 * that, returns the smaller number of connections that do fit. */
static uint64_t fit_descriptor_limit(uint64_t connections) {
    struct rlimit limit = {0};
    getrlimit(RLIMIT_NOFILE, &limit);
    uint64_t required = DESCRIPTORS_PER_CONNECTION * connections + RESERVED_DESCRIPTORS;
    if (limit.rlim_cur < required) {
        limit.rlim_cur = MIN(required, limit.rlim_max);
        setrlimit(RLIMIT_NOFILE, &limit);
    }
    if (limit.rlim_cur >= required) {
        return connections;
    }
    uint64_t available = limit.rlim_cur - MIN(limit.rlim_cur, RESERVED_DESCRIPTORS);
    uint64_t reduced = MAX(available / DESCRIPTORS_PER_CONNECTION, MIN_CONNECTION_LIMIT);
    log_event(LOG_LEVEL_WARNING, "connections_limited", LOG_NUMBER("connections", reduced),
              LOG_TEXT("detail", "Raise the limit on open files (ulimit -n) to allow more."));
    return reduced;
}

static bool is_at_connection_limit(const http_event_loop *self) {
    return self->table.connections.length >= self->transport.limits.connections;
}

/* Returns false if there was no connection to accept, or no resources to accept it with. */
static bool accept_connection(http_event_loop *self) {
    struct sockaddr_storage storage;
    struct sockaddr *address = (struct sockaddr *)&storage;
    socklen_t size = sizeof storage;
    int fd = accept4(self->listener, address, &size, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (fd < 0) {
        if (errno == EMFILE || errno == ENFILE || errno == ENOBUFS || errno == ENOMEM) {
            self->is_accepting = false;
        }
        return false;
    }
    MHD_add_connection(self->daemon, fd, address, size);
    return true;
}

static void on_listener_readable(http_event_loop *self, int64_t now) {
    if (is_at_connection_limit(self)) {
        /* Evicts the client that is furthest behind, if there is one. The new client is accepted in
         * a later iteration, once that connection has been closed. */
        self->is_accepting = timeouts_evict_one(&self->table, now);
        return;
    }
    for (int i = 0; i < MAX_ACCEPTS_PER_ITERATION; i++) {
        if (!accept_connection(self) || is_at_connection_limit(self)) {
            return;
        }
    }
}

/* Resumes each connection that another thread has left a reply or events for. */
static void resume_ready_connections(http_event_loop *self) {
    while (true) {
        http_connection *connection = deferred_queue_pop(self->table.deferred);
        if (!connection) {
            return;
        }
        http_connection_resume(connection);
    }
}

/* How long poll may wait, in milliseconds. With nothing to time out, it waits for ever (-1). */
static int poll_timeout_ms(http_event_loop *self) {
    MHD_UNSIGNED_LONG_LONG daemon_ms = 0;
    if (MHD_get_timeout(self->daemon, &daemon_ms) == MHD_YES &&
        daemon_ms < TIMEOUT_CHECK_INTERVAL_MS) {
        return (int)daemon_ms;
    }
    bool is_idle = self->table.connections.length == 0 &&
                   lingering_sockets_is_empty(self->table.lingering) && self->is_accepting;
    return is_idle ? -1 : TIMEOUT_CHECK_INTERVAL_MS;
}

static void run_iteration(http_event_loop *self) {
    enum { POLLED_LISTENER, POLLED_DEFERRED, POLLED_LINGERING, POLLED_DAEMON, POLLED_COUNT };
    int daemon_fd = MHD_get_daemon_info(self->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    struct pollfd polled[POLLED_COUNT] = {
        [POLLED_LISTENER] = {.fd = self->is_accepting ? self->listener : -1, .events = POLLIN},
        [POLLED_DEFERRED] = {.fd = deferred_queue_fd(self->table.deferred), .events = POLLIN},
        [POLLED_LINGERING] = {.fd = lingering_sockets_fd(self->table.lingering), .events = POLLIN},
        [POLLED_DAEMON] = {.fd = daemon_fd, .events = POLLIN},
    };
    poll(polled, POLLED_COUNT, poll_timeout_ms(self));

    int64_t now = g_get_monotonic_time();
    bool is_check_due = now >= self->next_timeout_check;
    if (polled[POLLED_LISTENER].revents) {
        on_listener_readable(self, now);
    }
    if (polled[POLLED_DEFERRED].revents) {
        resume_ready_connections(self);
    }
    MHD_run(self->daemon);
    if (polled[POLLED_LINGERING].revents || is_check_due) {
        lingering_sockets_drain(self->table.lingering, now);
    }
    if (is_check_due) {
        timeouts_check(&self->table, now);
        self->is_accepting = true;
        self->next_timeout_check = now + TIMEOUT_CHECK_INTERVAL_MS * G_TIME_SPAN_MILLISECOND;
    }
}

/* Stops accepting, and runs on until the replies under way have finished or their time is up. They
 * get a second even if `drain_seconds` is 0, so that waiting clients hear why they were stopped. */
static void drain_connections(http_event_loop *self) {
    close(self->listener);
    self->listener = -1;
    self->table.is_draining = true;
    int64_t seconds = MAX((int64_t)self->transport.limits.drain_seconds, 1);
    int64_t deadline = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    while (connection_table_is_busy(&self->table) && g_get_monotonic_time() < deadline) {
        run_iteration(self);
    }
    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    for (GList *link = self->table.connections.head; link; link = link->next) {
        http_connection *connection = link->data;
        if (connection->is_suspended) {
            http_connection_drop(connection);
        }
    }
    MHD_run(self->daemon);
}

static void *run_loop(void *context) {
    http_event_loop *self = context;
    pthread_setname_np(pthread_self(), "http");
    while (!self->is_stopping) {
        run_iteration(self);
    }
    drain_connections(self);
    return NULL;
}

/* Frees a loop whose thread has ended or never started. The daemon goes first, because closing its
 * connections hands their requests to the deferred queue's threads. */
static void free_stopped_loop(http_event_loop *self) {
    if (self->daemon) {
        MHD_stop_daemon(self->daemon);
    }
    if (self->listener >= 0) {
        close(self->listener);
    }
    deferred_queue_free(self->table.deferred);
    lingering_sockets_free(self->table.lingering);
    g_free(self);
}

http_event_loop *http_event_loop_start(int listener, transport_limits limits,
                                       http_application application, gasket_error *error) {
    limits.connections = fit_descriptor_limit(limits.connections);
    http_event_loop *self = g_new0(http_event_loop, 1);
    self->transport.limits = limits;
    self->transport.application = application;
    self->table = (connection_table){
        .transport = &self->transport,
        .deferred = deferred_queue_new(),
        .lingering = lingering_sockets_new(),
        .request_id_prefix = g_random_int(),
    };
    self->listener = listener;
    self->is_accepting = true;
    self->daemon = exchange_start_daemon(&self->table);
    if (!self->daemon || pthread_create(&self->thread, NULL, run_loop, self) != 0) {
        error_set(error, GASKET_UNAVAILABLE, "cannot_serve", NULL,
                  "Cannot start the HTTP server. Check the limits on open files and threads.");
        free_stopped_loop(self);
        return NULL;
    }
    return self;
}

void http_event_loop_free(http_event_loop *self) {
    if (!self) {
        return;
    }
    self->is_stopping = true;
    deferred_queue_wake(self->table.deferred);
    pthread_join(self->thread, NULL);
    free_stopped_loop(self);
}
