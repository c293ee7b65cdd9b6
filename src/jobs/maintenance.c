/* The maintenance thread. Four times a second it checks the disk, tests a store that has failed,
 * requeues the jobs of dead nodes, drops the pictures of jobs whose deletion this node missed,
 * deletes jobs and uploads older than the retention setting, and returns SQLite's free pages to the
 * disk. Every node does all of this, and none needs to know about the others. */
#include "jobs/maintenance.h"

#include "jobs/disk_space.h"
#include "jobs/service_internal.h"
#include "jobs/sync.h"
#include "jobs/tasks/place_task.h"
#include "jobs/telemetry/log.h"
#include "jobs/waiting/watcher.h"

enum {
    MAINTENANCE_INTERVAL_MILLISECONDS = 250,
    PURGE_INTERVAL_MILLISECONDS = 1000,
};

struct maintenance_thread {
    service *node;
    pthread_t thread;

    /* Only the thread uses these. The times are by clock_milliseconds. */
    int64_t requeue_after; /* until then, expired leases are left alone */
    int64_t purge_after;
    GPtrArray *unchecked_ids; /* of cached jobs that may have been deleted */

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t woken;
    bool should_stop;
};

/* After any failure, finds out whether the store is down, or only that one statement failed. */
static void test_failed_store(maintenance_thread *self) {
    service *node = self->node;
    gasket_error failure;
    if (!store_has_failed(node->store, &failure)) {
        return;
    }
    bool was_healthy = store_is_healthy(node->store, NULL);
    if (!store_recover(node->store)) {
        if (was_healthy) {
            store_has_failed(node->store, &failure); /* now that of the test */
            log_event(LOG_LEVEL_ERROR, "store_unavailable", LOG_TEXT("detail", failure.detail));
        }
        return;
    }
    if (was_healthy) {
        log_event(LOG_LEVEL_WARNING, "store_error", LOG_TEXT("detail", failure.detail));
    } else {
        log_event(LOG_LEVEL_INFO, "store_recovered", LOG_TEXT("detail", NULL)); /* no attributes */
    }
    /* Any job may have changed meanwhile, so have all those with waiters read again. */
    watcher_notify(node->watcher, NULL);
    if (node->config.database && failure.failure == GASKET_UNAVAILABLE) {
        /* With PostgreSQL there may be other nodes, and none could renew its leases during the
         * outage. Give the living ones time to. */
        self->requeue_after = clock_milliseconds() + STORE_LEASE_MILLISECONDS / 2;
    }
}

/* Keeps the old count, and returns false, if the store cannot be read. */
static bool update_job_count(store *jobs, job_status status, _Atomic uint64_t *gauge) {
    int64_t count = store_count(jobs, status);
    if (count < 0) {
        return false;
    }
    *gauge = (uint64_t)count;
    return true;
}

static void check_job_queue(const maintenance_thread *self) {
    service *node = self->node;
    service_counters *counters = &node->counters;
    if (!update_job_count(node->store, JOB_QUEUED, &counters->queued_jobs) ||
        !update_job_count(node->store, JOB_RUNNING, &counters->running_jobs)) {
        return;
    }
    /* While the store is down no node can renew a lease, so an expired one shows nothing. */
    bool trusts_leases =
        store_is_healthy(node->store, NULL) && clock_milliseconds() >= self->requeue_after;
    if (counters->running_jobs > 0 && trusts_leases) {
        requeue_jobs_of_dead_nodes(node);
    }
    if (counters->queued_jobs > 0) {
        /* Has a worker look in the queue, in case a claim failed or a notification was lost. */
        place_task_schedule(node);
    }
}

/* Looks up each cached job in the store. It works for one interval at most, and goes on in the next
 * round. */
static void uncache_deleted_jobs(maintenance_thread *self) {
    service *node = self->node;
    if (self->unchecked_ids->len == 0 && atomic_exchange(&node->may_cache_deleted_jobs, false)) {
        g_ptr_array_extend_and_steal(self->unchecked_ids, cache_list_jobs(node->cache));
    }
    int64_t deadline = clock_milliseconds() + MAINTENANCE_INTERVAL_MILLISECONDS;
    while (self->unchecked_ids->len > 0 && clock_milliseconds() <= deadline) {
        const char *id = self->unchecked_ids->pdata[0];
        gasket_error error = {0};
        job_free(store_get(node->store, NULL, id, &error));
        if (error.failure == GASKET_UNAVAILABLE) {
            return;
        }
        if (error.failure == GASKET_NOT_FOUND) {
            cache_remove_pictures(node->cache, id);
        }
        g_ptr_array_remove_index_fast(self->unchecked_ids, 0);
    }
}

/* Works for one interval at most, so that a backlog does not hold up the other checks. */
static void purge_old_rows(maintenance_thread *self) {
    int64_t retention_milliseconds = (int64_t)self->node->config.retention_seconds * 1000;
    if (retention_milliseconds == 0 || clock_milliseconds() < self->purge_after) {
        return;
    }
    int64_t deadline = clock_milliseconds() + MAINTENANCE_INTERVAL_MILLISECONDS;
    while (clock_milliseconds() <= deadline) {
        size_t deleted = store_purge(self->node->store, retention_milliseconds);
        if (deleted == 0) {
            self->purge_after = clock_milliseconds() + PURGE_INTERVAL_MILLISECONDS;
            return;
        }
    }
}

/* Sleeps for one interval. False if the thread should stop. */
static bool wait_for_next_round(maintenance_thread *self) {
    LOCK_GUARD(&self->lock);
    if (!self->should_stop) {
        condition_wait(&self->woken, &self->lock, MAINTENANCE_INTERVAL_MILLISECONDS);
    }
    return !self->should_stop;
}

static void *run_maintenance(void *context) {
    maintenance_thread *self = context;
    service *node = self->node;
    check_job_queue(self); /* at once, to resume what the last run left */
    if (node->cache) {
        cache_remove_orphaned_folders(node->cache);
    }
    while (wait_for_next_round(self)) {
        disk_space_update(node);
        test_failed_store(self);
        check_job_queue(self);
        uncache_deleted_jobs(self);
        purge_old_rows(self);
        store_vacuum(node->store);
    }
    return NULL;
}

maintenance_thread *maintenance_start(service *node) {
    maintenance_thread *self = g_new(maintenance_thread, 1);
    *self = (maintenance_thread){
        .node = node,
        .unchecked_ids = g_ptr_array_new_with_free_func(g_free),
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    condition_init(&self->woken);
    self->thread = thread_start("maintenance", run_maintenance, self);
    return self;
}

void maintenance_stop(maintenance_thread *self) {
    pthread_mutex_lock(&self->lock);
    self->should_stop = true;
    pthread_cond_signal(&self->woken);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    g_ptr_array_unref(self->unchecked_ids);
    g_free(self);
}
