/* The struct of a service, through which the files of jobs/ reach each other's parts.
 *
 * Each part has its own lock. A thread may take one of those while it holds the waiters' lock, but
 * never the other way round, and never two of them together. The store's events, which announce
 * changes to jobs, arrive on any thread, so their handler must not take the waiters' lock. */
#ifndef JOBS_SERVICE_INTERNAL_H
#define JOBS_SERVICE_INTERNAL_H

#include "jobs/cache/picture_cache.h"
#include "jobs/service.h"
#include "jobs/telemetry/service_counters.h"
#include "jobs/waiting/waiters.h"
#include "jobs/workers/crash_count.h"
#include "jobs/workers/worker_pool.h"
#include "store/store.h"

struct service {
    service_config config;
    store *store;
    worker_pool *pool;
    picture_cache *cache; /* NULL with no data folder */
    waiter_registry *waiters;
    struct job_watcher *watcher;            /* tells waiters of changes to their jobs */
    struct maintenance_thread *maintenance; /* polls the disk, the store and leases */
    struct webhook_sender *webhooks;        /* NULL if webhooks may go to no host */
    service_counters counters;

    atomic_bool is_started;   /* the parts that the store's events reach all exist */
    atomic_bool is_draining;  /* it is stopping, and takes no new jobs */
    atomic_bool is_disk_full; /* as disk_space.c last found it */
    /* A deletion may have been missed, so the maintenance thread should check the cached jobs. */
    atomic_bool may_cache_deleted_jobs;

    /* For tasks/place_task.c. */
    atomic_bool has_waiting_place_task[PRIORITY_COUNT]; /* in the pool, of that priority */
    death_series deaths; /* the attempts at jobs that have died lately */
};

/* The error for work that is refused because the service is stopping. Returns false. */
bool error_draining(gasket_error *error);

#endif
