/* Histograms of durations, and writing metrics in Prometheus's text format. */
#ifndef JOBS_TELEMETRY_METRICS_H
#define JOBS_TELEMETRY_METRICS_H

#include <glib.h>
#include <stdatomic.h>
#include <stdint.h>

enum { HISTOGRAM_BOUND_COUNT = 14 };

/* Counts durations, in buckets from a millisecond to ten minutes. It starts as zeros, and any
 * thread may add to it. */
typedef struct histogram {
    _Atomic uint64_t counts[HISTOGRAM_BOUND_COUNT + 1]; /* the last is above every bound */
    _Atomic uint64_t microseconds;                      /* the sum of the durations */
} histogram;

void histogram_add(histogram *self, int64_t microseconds);

/* Writes the HELP and TYPE lines that come before a metric's values. `type` is "counter", "gauge"
 * or "histogram". */
void metrics_write_header(GString *out, const char *name, const char *type, const char *help);

/* `labels` is NULL or such as `status="failed"`. It is not escaped, so it must never hold a
 * client's text. */
void metrics_write_value(GString *out, const char *name, const char *labels, uint64_t value);
void metrics_write_histogram(GString *out, const char *name, const char *labels,
                             const histogram *values);

#endif
