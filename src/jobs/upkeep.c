/* What no event announces: a store that is back, a node that has died, a disk that is full, and
 * jobs that are past their retention. */
#include "jobs/node.h"
#include "jobs/telemetry/log.h"

enum {
    ROUND_MILLISECONDS = 250,
    EXPIRY_MILLISECONDS = 1000,
};

struct upkeep {
    service *node;
    pthread_t thread;
    bool is_store_down;
    int64_t rescue_after, expire_after;

    pthread_mutex_t lock;
    pthread_cond_t woken;
    bool is_stopped;
};

static void check_store(upkeep *self) {
    service *node = self->node;
    gasket_error cause;
    if (store_is_healthy(node->store, &cause)) {
        return;
    }
    if (!self->is_store_down) {
        log_event(LOG_LEVEL_ERROR, "store_unavailable", LOG_TEXT("detail", cause.detail));
    }
    self->is_store_down = !store_recover(node->store);
    if (self->is_store_down) {
        return;
    }
    log_event(LOG_LEVEL_INFO, "store_recovered", LOG_TEXT("detail", NULL));
    watcher_wake(node->watcher, NULL);
    if (node->config.database) {
        /* No node could renew its leases meanwhile: let the living do so first. */
        self->rescue_after = clock_milliseconds() + STORE_LEASE_MILLISECONDS / 2;
    }
}

static void check_queue(const upkeep *self) {
    service *node = self->node;
    for (job_status status = JOB_QUEUED; status <= JOB_RUNNING; status++) {
        int64_t count = store_count(node->store, status);
        if (count >= 0) {
            node->tally.in_store[status] = (uint64_t)count;
        }
    }
    if (node->tally.in_store[JOB_RUNNING] > 0 && clock_milliseconds() >= self->rescue_after) {
        placing_rescue(node);
    }
    if (node->tally.in_store[JOB_QUEUED] > 0) {
        placing_wake(node); /* in case a claim failed, or an event was lost */
    }
}

/* Takes a round at most, so that a backlog does not hold up the other checks. */
static void expire(upkeep *self) {
    int64_t retention = (int64_t)self->node->config.retention_seconds * 1000;
    int64_t deadline = clock_milliseconds() + ROUND_MILLISECONDS;
    if (retention == 0 || clock_milliseconds() < self->expire_after) {
        return;
    }
    while (store_expire(self->node->store, retention) > 0) {
        if (clock_milliseconds() > deadline) {
            return;
        }
    }
    self->expire_after = clock_milliseconds() + EXPIRY_MILLISECONDS;
}

static bool await_round(upkeep *self) {
    HOLD(&self->lock);
    if (!self->is_stopped) {
        condition_wait(&self->woken, &self->lock, ROUND_MILLISECONDS);
    }
    return !self->is_stopped;
}

static void *run_upkeep(void *context) {
    upkeep *self = context;
    service *node = self->node;
    check_queue(self);
    if (node->cache) {
        cache_sweep(node->cache);
    }
    while (await_round(self)) {
        disk_check(node);
        check_store(self);
        check_queue(self);
        expire(self);
        store_shrink(node->store);
    }
    return NULL;
}

upkeep *upkeep_start(service *node) {
    upkeep *self = g_new(upkeep, 1);
    *self = (upkeep){.node = node, .lock = PTHREAD_MUTEX_INITIALIZER};
    condition_init(&self->woken);
    self->thread = thread_start("upkeep", run_upkeep, self);
    return self;
}

void upkeep_stop(upkeep *self) {
    pthread_mutex_lock(&self->lock);
    self->is_stopped = true;
    pthread_cond_signal(&self->woken);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    g_free(self);
}
