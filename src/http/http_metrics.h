/* The Prometheus metrics of HTTP requests and connections, and of the server's process. Any thread
 * may count or write them. */
#ifndef HTTP_HTTP_METRICS_H
#define HTTP_HTTP_METRICS_H

#include "http/api.h"

typedef struct http_metrics http_metrics;

/* Requests are counted for each of `routes`, which must outlive the metrics. */
http_metrics *http_metrics_new(const route *routes, size_t route_count);
void http_metrics_free(http_metrics *self);

/* `matched_route` points into `routes`, or is NULL for a request that matched none. */
void http_metrics_count_request(http_metrics *self, const route *matched_route, unsigned status,
                                int64_t microseconds);

/* Appends the metrics, with the transport's counts of connections and buffered bytes, in
 * Prometheus's text format. */
void http_metrics_write(const http_metrics *self, const transport_counters *counters, GString *out);

#endif
