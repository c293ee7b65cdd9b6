/* One thread, the loop, owns every connection. It accepts, runs libmicrohttpd, and answers what
 * needs no waiting, such as probes and cached pictures. Any other request is suspended while a
 * helper thread or a worker process deals with it, and the answer comes back through a mailbox. So
 * nothing about a connection needs a lock, and a waiting request costs no thread. */
#include "http/server.h"

#include "http/routes/documents.h"
#include "http/transport/exchange.h"
#include "http/transport/helpers.h"
#include "jobs/telemetry/log.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    SWEEP_MS = 100,
    ACCEPT_BATCH = 64,
    RESERVED_DESCRIPTORS = 128 + LINGER_MAX_SOCKETS, /* for the store, workers and webhooks */
    FEWEST_CONNECTIONS = 8,
};

struct server {
    site site;
    clients table;
    struct MHD_Daemon *daemon;
    int listener;
    bool accepts; /* false until the next sweep, while there is no room */
    int64_t next_sweep;
    pthread_t thread;
    atomic_bool is_stopping;
};

server_config server_config_default(void) {
    return (server_config){
        .limits = gasket_limits_default(),
        .connections = 4096,
        .buffer_bytes = UINT64_C(256) << 20,
        .client_seconds = 20,
        .idle_seconds = 75,
        .wait_seconds = 600,
    };
}

/* Each connection may hold a socket and a file. */
static uint64_t fit_descriptor_limit(uint64_t connections) {
    struct rlimit limit = {0};
    getrlimit(RLIMIT_NOFILE, &limit);
    uint64_t wanted = 2 * connections + RESERVED_DESCRIPTORS;
    if (limit.rlim_cur < wanted) {
        limit.rlim_cur = MIN(wanted, limit.rlim_max);
        setrlimit(RLIMIT_NOFILE, &limit);
    }
    if (limit.rlim_cur >= wanted) {
        return connections;
    }
    uint64_t spare = limit.rlim_cur - MIN(limit.rlim_cur, RESERVED_DESCRIPTORS);
    uint64_t fitting = MAX(spare / 2, FEWEST_CONNECTIONS);
    log_event(LOG_LEVEL_WARNING, "connections_limited", LOG_NUMBER("connections", fitting),
              LOG_TEXT("detail", "Raise the limit on open files (ulimit -n) to allow more."));
    return fitting;
}

static void accept_clients(server *self, int64_t now) {
    if (self->table.all.length >= self->site.connection_limit) {
        self->accepts = clients_evict(&self->table, now);
        return;
    }
    for (int i = 0; i < ACCEPT_BATCH && self->table.all.length < self->site.connection_limit; i++) {
        struct sockaddr_storage peer;
        socklen_t size = sizeof peer;
        int fd =
            accept4(self->listener, (struct sockaddr *)&peer, &size, SOCK_CLOEXEC | SOCK_NONBLOCK);
        if (fd < 0) {
            self->accepts =
                errno != EMFILE && errno != ENFILE && errno != ENOBUFS && errno != ENOMEM;
            return;
        }
        MHD_add_connection(self->daemon, fd, (struct sockaddr *)&peer, size);
    }
}

static void deliver_mail(server *self) {
    for (request *next = mailbox_next(self->site.mailbox); next;
         next = mailbox_next(self->site.mailbox)) {
        client_resume(next->client);
    }
}

/* How long the loop may sleep, in milliseconds; -1 is until something happens. */
static int sleep_limit(server *self) {
    MHD_UNSIGNED_LONG_LONG due = 0;
    if (MHD_get_timeout(self->daemon, &due) == MHD_YES && due < SWEEP_MS) {
        return (int)due;
    }
    bool is_idle = !self->table.all.length && linger_is_empty(self->table.refused) && self->accepts;
    return is_idle ? -1 : SWEEP_MS;
}

static void take_turn(server *self) {
    enum { LISTENER, MAILBOX, REFUSED, DAEMON, SOURCE_COUNT };
    struct pollfd sources[SOURCE_COUNT] = {
        [LISTENER] = {self->accepts ? self->listener : -1, POLLIN, 0},
        [MAILBOX] = {mailbox_fd(self->site.mailbox), POLLIN, 0},
        [REFUSED] = {linger_fd(self->table.refused), POLLIN, 0},
        [DAEMON] = {MHD_get_daemon_info(self->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd, POLLIN,
                    0},
    };
    poll(sources, SOURCE_COUNT, sleep_limit(self));
    int64_t now = g_get_monotonic_time();
    bool sweeps = now >= self->next_sweep;
    if (sources[LISTENER].revents) {
        accept_clients(self, now);
    }
    if (sources[MAILBOX].revents) {
        deliver_mail(self);
    }
    MHD_run(self->daemon);
    if (sources[REFUSED].revents || sweeps) {
        linger_run(self->table.refused, now);
    }
    if (sweeps) {
        clients_sweep(&self->table, now);
        self->accepts = true;
        self->next_sweep = now + SWEEP_MS * G_TIME_SPAN_MILLISECOND;
    }
}

static void finish_replies(server *self) {
    close(self->listener);
    self->listener = -1;
    self->table.is_closing = true;
    int64_t seconds = MAX((int64_t)self->site.config->drain_seconds, 1);
    int64_t deadline = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
    while (clients_are_busy(&self->table) && g_get_monotonic_time() < deadline) {
        take_turn(self);
    }
    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    for (GList *link = self->table.all.head; link; link = link->next) {
        if (((client *)link->data)->is_suspended) {
            client_drop(link->data);
        }
    }
    MHD_run(self->daemon);
}

static void *run_loop(void *context) {
    server *self = context;
    pthread_setname_np(pthread_self(), "http");
    while (!self->is_stopping) {
        take_turn(self);
    }
    finish_replies(self);
    return NULL;
}

static void dismantle(server *self) {
    if (self->daemon) {
        MHD_stop_daemon(self->daemon);
    }
    if (self->listener >= 0) {
        close(self->listener);
    }
    helpers_free(self->site.helpers);
    linger_free(self->table.refused);
    mailbox_free(self->site.mailbox);
    traffic_free(self->site.traffic);
    documents_free(self->site.documents);
    g_free(self);
}

server *server_start(const server_config *config, int listener, service *jobs,
                     gasket_error *error) {
    server *self = g_new0(server, 1);
    self->listener = listener;
    self->site = (site){
        .config = config,
        .jobs = jobs,
        .access = config->access,
        .documents = documents_new(config->catalog_limits),
        .traffic = traffic_new(),
        .helpers = helpers_new(),
        .mailbox = mailbox_new(),
        .connection_limit = fit_descriptor_limit(config->connections),
    };
    self->table =
        (clients){.site = &self->site, .refused = linger_new(), .id_prefix = g_random_int()};
    self->accepts = true;
    self->daemon = exchange_daemon_start(&self->table);
    if (!self->daemon || pthread_create(&self->thread, NULL, run_loop, self) != 0) {
        error_set(error, GASKET_UNAVAILABLE, "cannot_serve", NULL,
                  "Cannot start the HTTP server. Check the limits on open files and threads.");
        dismantle(self);
        return NULL;
    }
    return self;
}

void server_free(server *self) {
    if (self) {
        self->is_stopping = true;
        mailbox_ring(self->site.mailbox);
        pthread_join(self->thread, NULL);
        dismantle(self);
    }
}
