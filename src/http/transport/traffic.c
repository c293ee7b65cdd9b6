#include "http/transport/traffic.h"

#include "http/routes/routes.h"
#include "jobs/telemetry/log.h"
#include "jobs/telemetry/metrics.h"

#include <string.h>
#include <unistd.h>

enum { STATUS_END = 600 };

/* One for each route, and a last one for requests that matched none. */
typedef struct route_traffic {
    _Atomic uint64_t statuses[STATUS_END];
    _Atomic uint64_t count;
    histogram durations;
} route_traffic;

traffic *traffic_new(void) {
    traffic *self = g_new0(traffic, 1);
    self->routes = g_new0(route_traffic, ROUTE_COUNT + 1);
    self->started_at = g_get_real_time() / G_USEC_PER_SEC;
    return self;
}

void traffic_free(traffic *self) {
    g_free(self->routes);
    g_free(self);
}

static log_level level_of(const request *asked, unsigned status) {
    if (status >= 500) {
        return status == 503 ? LOG_LEVEL_WARNING : LOG_LEVEL_ERROR;
    }
    return asked->route && asked->route->is_probe && status < 400 ? LOG_LEVEL_DEBUG
                                                                  : LOG_LEVEL_INFO;
}

static const char *unless_empty(const char *text) {
    return text && *text ? text : NULL;
}

void traffic_record(traffic *self, const request *asked, const outcome *result, const char *peer) {
    int64_t microseconds = g_get_monotonic_time() - asked->started_at;
    route_traffic *row =
        &self->routes[asked->route ? (size_t)(asked->route - ROUTES) : ROUTE_COUNT];
    row->statuses[result->status]++;
    row->count++;
    histogram_add(&row->durations, microseconds);
    /* The query stays out of the log, since a signature in it is as good as a key. */
    log_event(level_of(asked, result->status), "request", LOG_TEXT("request_id", asked->id),
              LOG_TEXT("method", unless_empty(asked->method)), LOG_TEXT("path", asked->target.path),
              LOG_NUMBER("status", result->status), LOG_TEXT("code", unless_empty(result->code)),
              LOG_NUMBER("bytes", result->bytes), LOG_NUMBER("microseconds", microseconds),
              LOG_TEXT("client", peer), LOG_TEXT("owner", unless_empty(asked->owner)));
}

static char *route_labels(size_t index) {
    return index < ROUTE_COUNT ? g_strdup_printf("method=\"%s\",route=\"%s\"", ROUTES[index].method,
                                                 ROUTES[index].path)
                               : g_strdup("method=\"other\",route=\"other\"");
}

static void write_counts(const traffic *self, GString *out) {
    const char *name = "gasket_http_requests_total";
    metrics_describe(out, name, "counter", "Requests answered, or left by their client (499).");
    for (size_t i = 0; i <= ROUTE_COUNT; i++) {
        g_autofree char *labels = route_labels(i);
        for (unsigned status = 0; status < STATUS_END; status++) {
            if (self->routes[i].statuses[status]) {
                g_autofree char *all = g_strdup_printf("%s,status=\"%u\"", labels, status);
                metrics_sample(out, name, all, self->routes[i].statuses[status]);
            }
        }
    }
}

static void write_durations(const traffic *self, GString *out) {
    const char *name = "gasket_http_request_duration_seconds";
    metrics_describe(out, name, "histogram", "From a request's first line to its reply's end.");
    for (size_t i = 0; i <= ROUTE_COUNT; i++) {
        if (self->routes[i].count) {
            g_autofree char *labels = route_labels(i);
            metrics_histogram(out, name, labels, &self->routes[i].durations);
        }
    }
}

static void write_drops(const traffic *self, GString *out) {
    static const char *const labels[DROP_REASON_COUNT] = {
        [DROP_SLOW] = "reason=\"slow\"",
        [DROP_VANISHED] = "reason=\"vanished\"",
        [DROP_EVICTED] = "reason=\"evicted\"",
    };
    const char *name = "gasket_http_connections_dropped_total";
    metrics_describe(out, name, "counter", "Connections that the server gave up on.");
    for (size_t i = 0; i < DROP_REASON_COUNT; i++) {
        metrics_sample(out, name, labels[i], self->dropped[i]);
    }
}

static uint64_t resident_bytes(void) {
    g_autofree char *text = NULL;
    const char *pages =
        g_file_get_contents("/proc/self/statm", &text, NULL, NULL) ? strchr(text, ' ') : NULL;
    return pages ? g_ascii_strtoull(pages, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

static uint64_t open_descriptors(void) {
    g_autoptr(GDir) folder = g_dir_open("/proc/self/fd", 0, NULL);
    uint64_t count = 0;
    while (folder && g_dir_read_name(folder)) {
        count++;
    }
    return count ? count - 1 : 0; /* the listing itself takes one */
}

static void write_gauge(GString *out, const char *name, const char *help, uint64_t value) {
    metrics_describe(out, name, "gauge", help);
    metrics_sample(out, name, NULL, value);
}

void traffic_write_metrics(const traffic *self, GString *out) {
    metrics_describe(out, "gasket_build_info", "gauge", "The release, as a label.");
    metrics_sample(out, "gasket_build_info", "version=\"" GASKET_VERSION "\"", 1);
    write_counts(self, out);
    write_durations(self, out);
    write_drops(self, out);
    write_gauge(out, "gasket_http_connections", "Open connections.", self->connections);
    write_gauge(out, "gasket_http_waiting_requests", "Requests that wait for a worker or events.",
                self->waiting);
    write_gauge(out, "gasket_http_buffered_bytes", "Request bodies in memory.",
                self->buffered_bytes);
    write_gauge(out, "process_resident_memory_bytes", "Of the server, without its workers.",
                resident_bytes());
    write_gauge(out, "process_open_fds", "Open file descriptors.", open_descriptors());
    write_gauge(out, "process_start_time_seconds", "Since 1970.", (uint64_t)self->started_at);
}
