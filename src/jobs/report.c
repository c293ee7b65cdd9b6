/* What the service tells of itself: a job as JSON, and its metrics. */
#include "base/json_text.h"
#include "jobs/node.h"
#include "jobs/problem.h"
#include "jobs/telemetry/log.h"

static void append_time(GString *out, const char *name, int64_t milliseconds) {
    char text[TIMESTAMP_SIZE];
    if (milliseconds) {
        g_string_append_printf(out, ",\"%s\":\"%s\"", name, timestamp_format(milliseconds, text));
    } else {
        g_string_append_printf(out, ",\"%s\":null", name);
    }
}

static void append_value(GString *out, const char *name, json_t *stolen) {
    g_autoptr(json_t) value = stolen;
    g_autofree char *text = json_text_write(value);
    g_string_append_printf(out, ",\"%s\":%s", name, text);
}

/* The stored JSON goes out as it is, so a large spec is never parsed again. */
char *service_job_json(const service *self, const job *item) {
    GString *out = g_string_new(NULL);
    g_string_append_printf(out, "{\"id\":\"%s\",\"status\":\"%s\"", item->id,
                           job_status_name(item->status));
    append_value(out, "progress", json_real(item->progress));
    g_string_append_printf(out, ",\"spec\":%s,\"warnings\":%s", item->spec, item->warnings);
    append_value(out, "error", item->error.failure ? problem_json(&item->error) : json_null());
    append_time(out, "created_at", item->created_at);
    append_time(out, "finished_at", item->finished_at);
    g_string_append_printf(out, ",\"result\":%s", item->result ? item->result : "null");
    append_value(out, "links", self->config.links ? self->config.links(self, item) : json_object());
    g_string_append_c(out, '}');
    return g_string_free(out, FALSE);
}

static const char *const LANE_LABELS[LANE_COUNT] = {"lane=\"place\"", "lane=\"draw\"",
                                                    "lane=\"import\""};

static void write_single(GString *out, const char *name, const char *help, uint64_t value) {
    metrics_describe(out, name, g_str_has_suffix(name, "_total") ? "counter" : "gauge", help);
    metrics_sample(out, name, NULL, value);
}

static void write_job_metrics(const tally *seen, GString *out) {
    metrics_describe(out, "gasket_jobs", "gauge", "Unfinished jobs in the store, on all nodes.");
    metrics_sample(out, "gasket_jobs", "status=\"queued\"", seen->in_store[JOB_QUEUED]);
    metrics_sample(out, "gasket_jobs", "status=\"running\"", seen->in_store[JOB_RUNNING]);
    const char *name = "gasket_jobs_ended_total";
    metrics_describe(out, name, "counter", "Jobs that this node saw through to their end.");
    metrics_sample(out, name, "status=\"succeeded\"", seen->ended[JOB_SUCCEEDED]);
    metrics_sample(out, name, "status=\"failed\"", seen->ended[JOB_FAILED]);
    write_single(out, "gasket_job_retries_total", "Jobs queued again after a worker or node died.",
                 seen->retries);
    name = "gasket_job_wait_seconds";
    metrics_describe(out, name, "histogram", "Time from a job's creation to each attempt.");
    metrics_histogram(out, name, NULL, &seen->queue_waits);
}

static void write_worker_metrics(service *self, GString *out) {
    pool_load load = pool_measure(self->pool);
    write_single(out, "gasket_workers", "Worker processes, busy or idle.", load.processes);
    write_single(out, "gasket_worker_deaths_total", "Workers that died during a task.",
                 self->tally.worker_deaths);
    metrics_describe(out, "gasket_tasks_running", "gauge", "Tasks that have a worker.");
    for (lane each = 0; each < LANE_COUNT; each++) {
        metrics_sample(out, "gasket_tasks_running", LANE_LABELS[each], load.running[each]);
    }
    metrics_describe(out, "gasket_tasks_waiting", "gauge", "Pictures and uploads that have none.");
    for (lane each = LANE_DRAW; each < LANE_COUNT; each++) {
        metrics_sample(out, "gasket_tasks_waiting", LANE_LABELS[each], load.waiting[each]);
    }
    metrics_describe(out, "gasket_task_seconds", "histogram", "Time that tasks spent in a worker.");
    for (lane each = 0; each < LANE_COUNT; each++) {
        metrics_histogram(out, "gasket_task_seconds", LANE_LABELS[each],
                          &self->tally.task_times[each]);
    }
}

static void write_webhook_metrics(const tally *seen, GString *out) {
    static const char *const labels[DELIVERY_OUTCOME_COUNT] = {
        "outcome=\"delivered\"", "outcome=\"failed\"", "outcome=\"abandoned\""};
    metrics_describe(out, "gasket_webhooks_total", "counter", "Attempts to deliver a webhook.");
    for (delivery_outcome each = 0; each < DELIVERY_OUTCOME_COUNT; each++) {
        metrics_sample(out, "gasket_webhooks_total", labels[each], seen->deliveries[each]);
    }
}

void service_write_metrics(service *self, GString *out) {
    write_single(out, "gasket_ready", "1 while /readyz answers 200.", service_is_ready(self, NULL));
    write_job_metrics(&self->tally, out);
    write_worker_metrics(self, out);
    write_single(out, "gasket_cache_bytes", "Size of the picture cache.",
                 self->cache ? cache_size(self->cache) : 0);
    write_single(out, "gasket_cache_hits_total", "Pictures served from the cache.",
                 self->tally.cache_hits);
    write_single(out, "gasket_cache_misses_total", "Pictures that had to be drawn.",
                 self->tally.cache_misses);
    write_webhook_metrics(&self->tally, out);
}
