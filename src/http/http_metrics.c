/* Counts requests by route and status, and writes the server's part of /metrics. A request is
 * labelled with its route's pattern and never with its own path, so that no client can add series.
 * All counters are atomic, and so need no lock. */
#include "http/http_metrics.h"

#include "jobs/telemetry/metrics.h"

#include <string.h>
#include <unistd.h>

/* Every HTTP status is less than this. */
enum { HTTP_STATUS_LIMIT = 600 };

typedef struct route_metrics {
    _Atomic uint64_t count_by_status[HTTP_STATUS_LIMIT];
    _Atomic uint64_t count;
    histogram durations;
} route_metrics;

struct http_metrics {
    const route *routes;
    size_t route_count;
    route_metrics *by_route; /* one for each route, and a last for requests that matched none */
    int64_t started_at;      /* seconds since 1970 */
};

http_metrics *http_metrics_new(const route *routes, size_t route_count) {
    http_metrics *self = g_new(http_metrics, 1);
    *self = (http_metrics){
        .routes = routes,
        .route_count = route_count,
        .by_route = g_new0(route_metrics, route_count + 1),
        .started_at = g_get_real_time() / G_USEC_PER_SEC,
    };
    return self;
}

void http_metrics_free(http_metrics *self) {
    g_free(self->by_route);
    g_free(self);
}

void http_metrics_count_request(http_metrics *self, const route *matched_route, unsigned status,
                                int64_t microseconds) {
    size_t index = matched_route ? (size_t)(matched_route - self->routes) : self->route_count;
    g_assert(index <= self->route_count && status < HTTP_STATUS_LIMIT);
    route_metrics *metrics = &self->by_route[index];
    metrics->count_by_status[status]++;
    metrics->count++;
    histogram_add(&metrics->durations, microseconds);
}

/* The labels of `by_route[index]`. The caller frees them. */
static char *route_labels(const http_metrics *self, size_t index) {
    if (index == self->route_count) {
        return g_strdup("method=\"other\",route=\"other\"");
    }
    return g_strdup_printf("method=\"%s\",route=\"%s\"", self->routes[index].method,
                           self->routes[index].path);
}

static void write_request_counts(const http_metrics *self, GString *out) {
    const char *name = "gasket_http_requests_total";
    metrics_write_header(out, name, "counter", "Requests answered, or left by their client (499).");
    for (size_t i = 0; i <= self->route_count; i++) {
        g_autofree char *labels = route_labels(self, i);
        for (unsigned status = 0; status < HTTP_STATUS_LIMIT; status++) {
            uint64_t count = self->by_route[i].count_by_status[status];
            if (count > 0) {
                g_autofree char *all_labels = g_strdup_printf("%s,status=\"%u\"", labels, status);
                metrics_write_value(out, name, all_labels, count);
            }
        }
    }
}

static void write_request_durations(const http_metrics *self, GString *out) {
    const char *name = "gasket_http_request_duration_seconds";
    metrics_write_header(out, name, "histogram", "From a request's first line to its reply's end.");
    for (size_t i = 0; i <= self->route_count; i++) {
        if (self->by_route[i].count > 0) {
            g_autofree char *labels = route_labels(self, i);
            metrics_write_histogram(out, name, labels, &self->by_route[i].durations);
        }
    }
}

static void write_dropped_connections(const transport_counters *counters, GString *out) {
    static const char *const labels[DROP_REASON_COUNT] = {
        [DROP_SLOW] = "reason=\"slow\"",         /* the client sent or read too slowly */
        [DROP_VANISHED] = "reason=\"vanished\"", /* it hung up before its reply */
        [DROP_EVICTED] = "reason=\"evicted\"",   /* a new client needed the connection */
    };
    const char *name = "gasket_http_connections_dropped_total";
    metrics_write_header(out, name, "counter", "Connections that the server gave up on.");
    for (size_t i = 0; i < DROP_REASON_COUNT; i++) {
        metrics_write_value(out, name, labels[i], counters->drops[i]);
    }
}

/* The second number in /proc/self/statm is the resident size, in pages. 0 if it cannot be read. */
static uint64_t own_resident_bytes(void) {
    g_autofree char *text = NULL;
    if (!g_file_get_contents("/proc/self/statm", &text, NULL, NULL)) {
        return 0;
    }
    const char *pages = strchr(text, ' ');
    if (!pages) {
        return 0;
    }
    return g_ascii_strtoull(pages, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
}

static uint64_t count_open_descriptors(void) {
    g_autoptr(GDir) folder = g_dir_open("/proc/self/fd", 0, NULL);
    if (!folder) {
        return 0;
    }
    uint64_t count = 0;
    while (g_dir_read_name(folder)) {
        count++;
    }
    return count > 0 ? count - 1 : 0; /* reading the folder takes one itself */
}

static void write_gauge(GString *out, const char *name, const char *help, uint64_t value) {
    metrics_write_header(out, name, "gauge", help);
    metrics_write_value(out, name, NULL, value);
}

void http_metrics_write(const http_metrics *self, const transport_counters *counters,
                        GString *out) {
    metrics_write_header(out, "gasket_build_info", "gauge", "The release, as a label.");
    metrics_write_value(out, "gasket_build_info", "version=\"" GASKET_VERSION "\"", 1);
    write_request_counts(self, out);
    write_request_durations(self, out);
    write_dropped_connections(counters, out);
    write_gauge(out, "gasket_http_connections", "Open connections.", counters->connections);
    write_gauge(out, "gasket_http_waiting_requests", "Requests that wait for a worker or events.",
                counters->waiting_requests);
    write_gauge(out, "gasket_http_buffered_bytes", "Request bodies in memory.",
                counters->buffered_bytes);
    write_gauge(out, "process_resident_memory_bytes", "Of the server, without its workers.",
                own_resident_bytes());
    write_gauge(out, "process_open_fds", "Open file descriptors.", count_open_descriptors());
    write_gauge(out, "process_start_time_seconds", "Since 1970.", (uint64_t)self->started_at);
}
