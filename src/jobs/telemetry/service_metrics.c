/* The service's part of /metrics: its jobs, workers, cache and webhooks. Operators' dashboards and
 * alerts rely on these names and labels, so they must not change. */
#include "jobs/service_internal.h"

/* The metrics call a kind of task a "lane", and rendering "draw". */
static const char *const TASK_KIND_LABELS[TASK_KIND_COUNT] = {
    [TASK_PLACE] = "lane=\"place\"",
    [TASK_RENDER] = "lane=\"draw\"",
    [TASK_IMPORT] = "lane=\"import\"",
};

static const char *const DELIVERY_LABELS[DELIVERY_OUTCOME_COUNT] = {
    [DELIVERY_ACCEPTED] = "outcome=\"delivered\"",
    [DELIVERY_RETRIED] = "outcome=\"failed\"",
    [DELIVERY_ABANDONED] = "outcome=\"abandoned\"",
};

/* These two write a whole metric that has no labels. */

static void write_counter(GString *out, const char *name, const char *help, uint64_t value) {
    metrics_write_header(out, name, "counter", help);
    metrics_write_value(out, name, NULL, value);
}

static void write_gauge(GString *out, const char *name, const char *help, uint64_t value) {
    metrics_write_header(out, name, "gauge", help);
    metrics_write_value(out, name, NULL, value);
}

static void write_job_metrics(const service_counters *counters, GString *out) {
    const char *name = "gasket_jobs";
    metrics_write_header(out, name, "gauge", "Unfinished jobs in the store, on all nodes.");
    metrics_write_value(out, name, "status=\"queued\"", counters->queued_jobs);
    metrics_write_value(out, name, "status=\"running\"", counters->running_jobs);

    name = "gasket_jobs_ended_total";
    metrics_write_header(out, name, "counter", "Jobs that this node saw through to their end.");
    metrics_write_value(out, name, "status=\"succeeded\"", counters->ended_jobs[JOB_SUCCEEDED]);
    metrics_write_value(out, name, "status=\"failed\"", counters->ended_jobs[JOB_FAILED]);

    write_counter(out, "gasket_job_retries_total", "Jobs queued again after a worker or node died.",
                  counters->job_retries);

    name = "gasket_job_wait_seconds";
    metrics_write_header(out, name, "histogram", "Time from a job's creation to each attempt.");
    metrics_write_histogram(out, name, NULL, &counters->job_wait_times);
}

static void write_worker_metrics(const service_counters *counters, pool_load load, GString *out) {
    write_gauge(out, "gasket_workers", "Worker processes, busy or idle.", load.processes);
    write_counter(out, "gasket_worker_deaths_total", "Workers that died during a task.",
                  counters->worker_deaths);

    const char *name = "gasket_tasks_running";
    metrics_write_header(out, name, "gauge", "Tasks that have a worker.");
    for (task_kind kind = 0; kind < TASK_KIND_COUNT; kind++) {
        metrics_write_value(out, name, TASK_KIND_LABELS[kind], load.running[kind]);
    }

    /* Jobs wait in the store and not in the queue of tasks, so gasket_jobs counts those. */
    name = "gasket_tasks_waiting";
    metrics_write_header(out, name, "gauge", "Pictures and uploads that have none.");
    metrics_write_value(out, name, TASK_KIND_LABELS[TASK_RENDER], load.waiting[TASK_RENDER]);
    metrics_write_value(out, name, TASK_KIND_LABELS[TASK_IMPORT], load.waiting[TASK_IMPORT]);

    name = "gasket_task_seconds";
    metrics_write_header(out, name, "histogram", "Time that tasks spent in a worker.");
    for (task_kind kind = 0; kind < TASK_KIND_COUNT; kind++) {
        metrics_write_histogram(out, name, TASK_KIND_LABELS[kind], &counters->task_times[kind]);
    }
}

static void write_cache_metrics(service *node, GString *out) {
    write_gauge(out, "gasket_cache_bytes", "Size of the picture cache.",
                node->cache ? cache_size(node->cache) : 0);
    write_counter(out, "gasket_cache_hits_total", "Pictures served from the cache.",
                  node->counters.cache_hits);
    write_counter(out, "gasket_cache_misses_total", "Pictures that had to be drawn.",
                  node->counters.cache_misses);
}

static void write_webhook_metrics(const service_counters *counters, GString *out) {
    const char *name = "gasket_webhooks_total";
    metrics_write_header(out, name, "counter", "Attempts to deliver a webhook.");
    for (delivery_outcome outcome = 0; outcome < DELIVERY_OUTCOME_COUNT; outcome++) {
        metrics_write_value(out, name, DELIVERY_LABELS[outcome], counters->deliveries[outcome]);
    }
}

void service_write_metrics(service *self, GString *out) {
    write_gauge(out, "gasket_ready", "1 while /readyz answers 200.",
                service_is_ready(self, NULL) ? 1 : 0);
    write_job_metrics(&self->counters, out);
    write_worker_metrics(&self->counters, pool_measure(self->pool), out);
    write_cache_metrics(self, out);
    write_webhook_metrics(&self->counters, out);
}
