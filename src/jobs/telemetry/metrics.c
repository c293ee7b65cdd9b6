/* Prometheus's text format. A metric has a header, and then a line for each set of labels:
 *
 *     # HELP gasket_jobs Unfinished jobs in the store, on all nodes.
 *     # TYPE gasket_jobs gauge
 *     gasket_jobs{status="queued"} 3
 */
#include "jobs/telemetry/metrics.h"

/* The longest duration that each bucket takes. */
static const int64_t BUCKET_BOUND_MILLISECONDS[HISTOGRAM_BOUND_COUNT] = {
    1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10000, 30000, 120000, 600000};

void histogram_add(histogram *self, int64_t microseconds) {
    size_t bucket = 0;
    while (bucket < HISTOGRAM_BOUND_COUNT &&
           microseconds > BUCKET_BOUND_MILLISECONDS[bucket] * 1000) {
        bucket++;
    }
    self->counts[bucket]++;
    self->microseconds += (uint64_t)MAX(microseconds, 0);
}

void metrics_write_header(GString *out, const char *name, const char *type, const char *help) {
    g_string_append_printf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void append_name(GString *out, const char *name, const char *suffix, const char *labels) {
    g_string_append_printf(out, "%s%s", name, suffix);
    if (labels) {
        g_string_append_printf(out, "{%s}", labels);
    }
}

void metrics_write_value(GString *out, const char *name, const char *labels, uint64_t value) {
    append_name(out, name, "", labels);
    g_string_append_printf(out, " %" G_GUINT64_FORMAT "\n", value);
}

/* Prometheus's buckets are cumulative: each counts the durations up to its bound, `le`. */
void metrics_write_histogram(GString *out, const char *name, const char *labels,
                             const histogram *values) {
    uint64_t total = 0;
    for (size_t i = 0; i <= HISTOGRAM_BOUND_COUNT; i++) {
        char bound[G_ASCII_DTOSTR_BUF_SIZE] = "+Inf";
        if (i < HISTOGRAM_BOUND_COUNT) {
            g_ascii_formatd(bound, sizeof bound, "%g", (double)BUCKET_BOUND_MILLISECONDS[i] / 1e3);
        }
        total += values->counts[i];
        g_string_append_printf(out, "%s_bucket{%s%sle=\"%s\"} %" G_GUINT64_FORMAT "\n", name,
                               labels ? labels : "", labels ? "," : "", bound, total);
    }
    append_name(out, name, "_sum", labels);
    g_string_append_printf(out, " %.6f\n", (double)values->microseconds / 1e6);
    append_name(out, name, "_count", labels);
    g_string_append_printf(out, " %" G_GUINT64_FORMAT "\n", total);
}
