/* Starting and stopping a node, and routing the store's events to its parts. */
#include "jobs/node.h"
#include "jobs/telemetry/log.h"
#include "jobs/webhooks/rules.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>

enum { DRAIN_PAUSE_MICROSECONDS = 10000, QUIET_LOOKS = 3 };

G_STATIC_ASSERT((int)SERVICE_SECRET_SIZE == (int)STORE_SECRET_SIZE);

static unsigned usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

service_config service_config_default(void) {
    return (service_config){
        .limits = gasket_limits_default(),
        .workers = usable_cores(),
        .queue_limit = 10000,
        .job_seconds = 600,
        .upload_seconds = 5,
        .worker_bytes = UINT64_C(4) << 30,
        .cache_bytes = UINT64_C(1) << 30,
        .drain_seconds = 8, /* Docker waits 10 */
    };
}

static void hear_store(void *context, store_event event, const char *id) {
    service *self = context;
    if (!self->is_started) {
        return; /* upkeep's first round looks at the queue */
    }
    watcher_wake(self->watcher, id);
    if (event == EVENT_QUEUED || event == EVENT_MISSED) {
        placing_wake(self);
    }
    if (event == EVENT_ENDED || event == EVENT_DELETED) {
        pool_stop(self->pool, id);
    }
    if (self->webhooks && (event == EVENT_ENDED || event == EVENT_MISSED)) {
        webhooks_wake(self->webhooks);
    }
    if (self->cache && (event == EVENT_DELETED || event == EVENT_MISSED)) {
        cache_forget(self->cache, id);
    }
}

static bool make_data_folder(const service_config *config, gasket_error *error) {
    if (!config->data_dir) {
        return config->database ||
               error_invalid(error, NULL, "The service needs a data folder or a database.");
    }
    return g_mkdir_with_parents(config->data_dir, 0700) == 0 ||
           error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                     "Cannot make the data folder %s: %s. Choose another with --data.",
                     config->data_dir, g_strerror(errno));
}

/* The store comes first: if it is refused, nothing else may touch its folder. */
static bool open_parts(service *self, gasket_error *error) {
    const service_config *config = &self->config;
    self->store =
        store_open(config->data_dir, config->database, (store_listener){hear_store, self}, error);
    if (!self->store) {
        return false;
    }
    if (config->data_dir) {
        g_autofree char *root = g_build_filename(config->data_dir, "cache", NULL);
        self->cache = cache_open(root, config->cache_bytes, error);
        if (!self->cache) {
            return false;
        }
    }
    if (config->webhook_hosts && config->webhook_hosts[0]) {
        self->webhooks = webhooks_new(self, error);
        return self->webhooks != NULL;
    }
    return true;
}

static void start_threads(service *self) {
    self->pool = pool_new((unsigned)self->config.workers, self->config.worker_bytes);
    self->watcher = watcher_start(self);
    self->is_started = true;
    self->upkeep = upkeep_start(self);
    if (self->webhooks) {
        webhooks_start(self->webhooks);
    }
}

service *service_start(const service_config *config, gasket_error *error) {
    if (!webhook_hosts_check(config->webhook_hosts, error) || !make_data_folder(config, error)) {
        return NULL;
    }
    /* A file that outgrows its quota should fail like any other write. */
    (void)signal(SIGXFSZ, SIG_IGN);
    g_autoptr(service) self = g_new0(service, 1);
    self->config = *config;
    self->tickets = tickets_new();
    if (!open_parts(self, error)) {
        return NULL;
    }
    start_threads(self);
    return g_steal_pointer(&self);
}

static unsigned running_tasks(service *self) {
    pool_load load = pool_measure(self->pool);
    return load.running[LANE_PLACE] + load.running[LANE_DRAW] + load.running[LANE_IMPORT];
}

/* Looks more than once, since a job that has just ended may be about to have its picture drawn. */
static void await_quiet(service *self) {
    int64_t deadline = clock_milliseconds() + (int64_t)self->config.drain_seconds * 1000;
    for (int quiet = 0; quiet < QUIET_LOOKS && clock_milliseconds() < deadline;) {
        g_usleep(DRAIN_PAUSE_MICROSECONDS);
        quiet = running_tasks(self) == 0 ? quiet + 1 : 0;
    }
}

void service_drain(service *self) {
    if (!self->is_started || atomic_exchange(&self->is_draining, true)) {
        return;
    }
    await_quiet(self);
    log_event(LOG_LEVEL_INFO, "drained", LOG_NUMBER("interrupted", running_tasks(self)));
    pool_close(self->pool);
    upkeep_stop(g_steal_pointer(&self->upkeep));
    watcher_stop(self->watcher);
    gasket_error error;
    error_draining(&error);
    tickets_close(self->tickets, &error);
    if (self->webhooks) {
        webhooks_stop(self->webhooks);
    }
}

void service_free(service *self) {
    if (!self) {
        return;
    }
    service_drain(self);
    store_close(self->store); /* first, since its events reach the rest */
    webhooks_free(self->webhooks);
    watcher_free(self->watcher);
    pool_free(self->pool);
    cache_close(self->cache);
    tickets_free(self->tickets);
    g_free(self);
}

bool error_draining(gasket_error *error) {
    return error_set(error, GASKET_UNAVAILABLE, "draining", NULL,
                     "The server is stopping. Jobs that it accepted are kept. Try again shortly.");
}

bool service_is_ready(service *self, gasket_error *error) {
    if (self->is_draining) {
        return error_draining(error);
    }
    if (self->is_disk_full) {
        return error_disk_full(error);
    }
    return store_is_healthy(self->store, NULL) ||
           error_set(error, GASKET_UNAVAILABLE, "store_unavailable", NULL,
                     "The store's disk is full or its database is out of reach. The log has the "
                     "cause.");
}

const uint8_t *service_secret(const service *self) {
    return store_secret(self->store);
}

void service_cancel_wait(service *self, waiter_id number) {
    /* One step, so that a task which a new request has just started is not the one to stop. */
    HOLD(tickets_lock(self->tickets));
    g_autofree char *deserted = tickets_remove(self->tickets, number);
    if (deserted) {
        pool_stop(self->pool, deserted);
    }
}
