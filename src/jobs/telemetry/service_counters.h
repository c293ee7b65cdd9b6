/* What a node counts as it works, for /metrics. It starts as zeros; any thread may update it. */
#ifndef JOBS_TELEMETRY_SERVICE_COUNTERS_H
#define JOBS_TELEMETRY_SERVICE_COUNTERS_H

#include "jobs/telemetry/metrics.h"
#include "jobs/workers/worker_task.h"
#include "store/job.h"

/* How one attempt to deliver a webhook ended. */
typedef enum delivery_outcome {
    DELIVERY_ACCEPTED,
    DELIVERY_RETRIED,   /* it failed, and will be tried again */
    DELIVERY_ABANDONED, /* it failed for the last time */
    DELIVERY_OUTCOME_COUNT,
} delivery_outcome;

typedef struct service_counters {
    /* In the store, on all nodes, as last polled: four times a second. */
    _Atomic uint64_t queued_jobs, running_jobs;

    /* On this node, since it started. */
    _Atomic uint64_t ended_jobs[JOB_STATUS_COUNT];
    _Atomic uint64_t job_retries, worker_deaths; /* jobs requeued after a death; deaths in a task */
    _Atomic uint64_t cache_hits, cache_misses;   /* of pictures */
    _Atomic uint64_t deliveries[DELIVERY_OUTCOME_COUNT];
    histogram job_wait_times;              /* from a job's creation to each run of it */
    histogram task_times[TASK_KIND_COUNT]; /* of each turn in a worker */
} service_counters;

#endif
