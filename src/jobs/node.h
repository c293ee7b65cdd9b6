/* The inside of a service: its parts, and what each offers the others.
 *
 * Locks are taken in this order: the tickets', then any one of the rest. The store's events arrive
 * on any thread, and take only the rest. */
#ifndef JOBS_NODE_H
#define JOBS_NODE_H

#include "jobs/cache/cache.h"
#include "jobs/service.h"
#include "jobs/sync.h"
#include "jobs/telemetry/metrics.h"
#include "jobs/tickets.h"
#include "jobs/workers/blame.h"
#include "jobs/workers/pool.h"
#include "store/store.h"

typedef struct watcher watcher;
typedef struct upkeep upkeep;
typedef struct webhooks webhooks;

typedef enum delivery_outcome {
    DELIVERY_ACCEPTED,
    DELIVERY_RETRIED,
    DELIVERY_ABANDONED,
    DELIVERY_OUTCOME_COUNT,
} delivery_outcome;

/* For metrics: what this node has done, and the store's queue when last seen. */
typedef struct tally {
    _Atomic uint64_t in_store[JOB_RUNNING + 1];
    _Atomic uint64_t ended[JOB_STATUS_COUNT];
    _Atomic uint64_t deliveries[DELIVERY_OUTCOME_COUNT];
    _Atomic uint64_t retries, worker_deaths, cache_hits, cache_misses;
    histogram queue_waits, task_times[LANE_COUNT];
} tally;

struct service {
    service_config config;
    store *store;
    pool *pool;
    cache *cache; /* NULL with no data folder */
    tickets *tickets;
    watcher *watcher;
    upkeep *upkeep;
    webhooks *webhooks; /* NULL with no hosts */
    tally tally;
    recent_deaths deaths;

    atomic_bool is_started; /* every part above exists, so events may reach them */
    atomic_bool is_draining, is_disk_full;
    atomic_bool is_claiming[PRIORITY_LONG + 1]; /* a claim of that priority waits for a seat */
};

/* placing.c: has a worker look in the store's queue, as soon as a seat is free. */
void placing_wake(service *node);

/* Puts jobs whose nodes have died back in the queue. */
void placing_rescue(service *node);

/* disk.c: sets `is_disk_full`. */
void disk_check(service *node);

/* Whether the store may take the bytes and still leave the disk its reserve. */
bool disk_admit(service *node, GBytes *bytes, gasket_error *error);

/* watcher.c: tells watches of changes to their jobs, on a thread of its own. */
watcher *watcher_start(service *node);
void watcher_wake(watcher *self, const char *id); /* NULL for every job */
void watcher_stop(watcher *self);
void watcher_free(watcher *self);

/* upkeep.c: recovery, lapsed leases, retention and the disk, on a thread of its own. */
upkeep *upkeep_start(service *node);
void upkeep_stop(upkeep *self);

/* webhooks.c: delivery, on a thread of its own. */
webhooks *webhooks_new(service *node, gasket_error *error);
void webhooks_start(webhooks *self);
void webhooks_wake(webhooks *self);
void webhooks_stop(webhooks *self);
void webhooks_free(webhooks *self);

/* These return false. */
bool error_draining(gasket_error *error);
bool error_disk_full(gasket_error *error);

#endif
