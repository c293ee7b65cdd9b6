/* Starts a service's parts, routes the store's events (changes to jobs) to them, and stops them in
 * order. Stopping begins with a drain: new jobs are refused, and running tasks get some time to
 * finish. */
#include "jobs/disk_space.h"
#include "jobs/maintenance.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/tasks/place_task.h"
#include "jobs/telemetry/log.h"
#include "jobs/waiting/watcher.h"
#include "jobs/webhooks/webhook_policy.h"
#include "jobs/webhooks/webhook_sender.h"
#include "jobs/workers/capacity.h"

#include <errno.h>
#include <signal.h>

/* A drain is over when this many polls in a row find no task running. One is not enough: a job that
 * has just ended may be about to have its picture rendered. */
enum { DRAIN_IDLE_POLLS = 3, DRAIN_POLL_MICROSECONDS = 10000 };

G_STATIC_ASSERT((int)SERVICE_SECRET_SIZE == (int)STORE_SECRET_SIZE);

service_config service_config_default(void) {
    return (service_config){
        .limits = gasket_limits_default(),
        .workers = capacity_workers(capacity_measure()),
        .queue_limit = 10000,
        .job_seconds = 600,
        .upload_seconds = 5,
        .cache_bytes = UINT64_C(1) << 30,
        .drain_seconds = 8, /* Docker kills a container 10 s after SIGTERM */
    };
}

void service_config_complete(service_config *config) {
    if (config->worker_bytes == 0) {
        config->worker_bytes = capacity_worker_bytes(capacity_measure(), config->workers);
    }
}

/* Hears of a change that this node or another has made. `job_id` is NULL if events were missed,
 * which the watcher (the thread that tells waiters of changes) takes to mean every job. */
static void on_store_event(void *context, store_event event, const char *job_id) {
    service *self = context;
    if (!self->is_started) {
        return; /* nothing is lost: the maintenance thread starts by looking at the queue */
    }
    watcher_notify(self->watcher, job_id);
    if (event == STORE_JOB_QUEUED || event == STORE_EVENTS_MISSED) {
        place_task_schedule(self);
    }
    if (event == STORE_JOB_ENDED || event == STORE_JOB_DELETED) {
        pool_stop_tasks(self->pool, job_id); /* a place task is named after its job */
    }
    if (self->webhooks && (event == STORE_JOB_ENDED || event == STORE_EVENTS_MISSED)) {
        webhook_sender_wake(self->webhooks);
    }
    if (self->cache && event == STORE_JOB_DELETED) {
        cache_remove_pictures(self->cache, job_id);
    }
    if (self->cache && event == STORE_EVENTS_MISSED) {
        self->may_cache_deleted_jobs = true;
    }
}

static bool make_data_folder(const service_config *config, gasket_error *error) {
    if (!config->data_dir && !config->database) {
        return error_invalid(error, NULL, "The service needs a data folder or a database.");
    }
    if (config->data_dir && g_mkdir_with_parents(config->data_dir, 0700) != 0) {
        return error_set(error, GASKET_UNAVAILABLE, "disk_unavailable", NULL,
                         "Cannot make the data folder %s: %s. Choose another with --data.",
                         config->data_dir, g_strerror(errno));
    }
    return true;
}

/* Opens the parts that can fail. The store comes first: if another server is using it, or it is
 * from a newer release, nothing else may touch its folder. */
static bool open_parts(service *self, gasket_error *error) {
    const service_config *config = &self->config;
    store_listener listener = {.on_event = on_store_event, .context = self};
    self->store = store_open(config->data_dir, config->database, listener, error);
    if (!self->store) {
        return false;
    }
    const char *encoding = store_bad_encoding(self->store);
    if (encoding) {
        log_event(LOG_LEVEL_WARNING, "store_not_utf8", LOG_TEXT("encoding", encoding),
                  LOG_TEXT("detail", "Jobs with other characters will be refused. Dump the "
                                     "database, and restore it into one in UTF8."));
    }
    if (config->data_dir) {
        g_autofree char *root = g_build_filename(config->data_dir, "cache", NULL);
        self->cache = cache_open(root, config->cache_bytes, error);
        if (!self->cache) {
            return false;
        }
    }
    if (config->webhook_hosts && config->webhook_hosts[0]) {
        self->webhooks = webhook_sender_new(self, error);
        if (!self->webhooks) {
            return false;
        }
    }
    return true;
}

static void start_threads(service *self) {
    self->pool = pool_new((unsigned)self->config.workers, self->config.worker_bytes,
                          capacity_measure().memory_bytes);
    self->watcher = watcher_start(self->store, self->waiters);
    self->is_started = true;
    self->maintenance = maintenance_start(self);
    if (self->webhooks) {
        webhook_sender_start(self->webhooks);
    }
}

service *service_start(const service_config *config, gasket_error *error) {
    if (!webhook_hosts_check(config->webhook_hosts, error) || !make_data_folder(config, error)) {
        return NULL;
    }
    /* A write beyond the limit on file sizes should fail like any other, and not kill us. */
    (void)signal(SIGXFSZ, SIG_IGN);
    g_autoptr(service) self = g_new0(service, 1);
    self->config = *config;
    self->waiters = waiters_new();
    if (!open_parts(self, error)) {
        return NULL;
    }
    start_threads(self);
    return g_steal_pointer(&self);
}

static unsigned count_running_tasks(service *self) {
    pool_load load = pool_measure(self->pool);
    return load.running[TASK_PLACE] + load.running[TASK_RENDER] + load.running[TASK_IMPORT];
}

/* Gives up after `drain_seconds`. */
static void wait_for_running_tasks(service *self) {
    int64_t deadline = clock_milliseconds() + (int64_t)self->config.drain_seconds * 1000;
    int idle_polls = 0;
    while (idle_polls < DRAIN_IDLE_POLLS && clock_milliseconds() < deadline) {
        g_usleep(DRAIN_POLL_MICROSECONDS);
        if (count_running_tasks(self) == 0) {
            idle_polls++;
        } else {
            idle_polls = 0;
        }
    }
}

void service_drain(service *self) {
    if (!self->is_started) {
        return;
    }
    bool was_draining = atomic_exchange(&self->is_draining, true);
    if (was_draining) {
        return;
    }
    wait_for_running_tasks(self);
    log_event(LOG_LEVEL_INFO, "drained", LOG_NUMBER("interrupted", count_running_tasks(self)));
    pool_close(self->pool); /* each job that it interrupts goes back to the queue */
    maintenance_stop(g_steal_pointer(&self->maintenance));
    watcher_stop(self->watcher);
    gasket_error error;
    error_draining(&error);
    waiters_close(self->waiters, &error);
    if (self->webhooks) {
        webhook_sender_stop(self->webhooks);
    }
}

void service_free(service *self) {
    if (!self) {
        return;
    }
    service_drain(self);
    store_close(self->store); /* first, since its events reach the other parts */
    webhook_sender_free(self->webhooks);
    watcher_free(self->watcher);
    pool_free(self->pool);
    cache_close(self->cache);
    waiters_free(self->waiters);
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
    return store_is_healthy(self->store, error);
}

const uint8_t *service_secret(const service *self) {
    return store_secret(self->store);
}

void service_cancel_wait(service *self, waiter_id id) {
    /* Removing a task's last waiter gives the task's name, so that it can be stopped. Both steps
     * are under the lock. Otherwise a new request might start a task of the same name between them,
     * and that task would be stopped too. */
    LOCK_GUARD(waiters_lock(self->waiters));
    g_autofree char *unwanted_task = waiters_remove(self->waiters, id);
    if (unwanted_task) {
        pool_stop_tasks(self->pool, unwanted_task);
    }
}
