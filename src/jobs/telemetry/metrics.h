/* Prometheus's text format. */
#ifndef JOBS_TELEMETRY_METRICS_H
#define JOBS_TELEMETRY_METRICS_H

#include <glib.h>
#include <stdatomic.h>
#include <stdint.h>

enum { HISTOGRAM_BUCKETS = 14 };

/* Of durations, from a millisecond to ten minutes. Starts as zeros; any thread may add to it. */
typedef struct histogram {
    _Atomic uint64_t counts[HISTOGRAM_BUCKETS + 1];
    _Atomic uint64_t microseconds;
} histogram;

void histogram_add(histogram *self, int64_t microseconds);

/* Starts a family. `type` is "counter", "gauge" or "histogram". */
void metrics_describe(GString *out, const char *name, const char *type, const char *help);

/* `labels` is NULL or such as `status="failed"`, and never a client's text. */
void metrics_sample(GString *out, const char *name, const char *labels, uint64_t value);
void metrics_histogram(GString *out, const char *name, const char *labels, const histogram *values);

#endif
