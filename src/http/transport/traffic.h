/* The metrics and the log of requests. */
#ifndef HTTP_TRANSPORT_TRAFFIC_H
#define HTTP_TRANSPORT_TRAFFIC_H

#include "http/transport/request.h"

typedef enum drop_reason { DROP_SLOW, DROP_VANISHED, DROP_EVICTED, DROP_REASON_COUNT } drop_reason;

/* Any thread may use it. */
typedef struct traffic {
    _Atomic uint64_t connections;
    _Atomic uint64_t waiting;
    _Atomic uint64_t buffered_bytes;
    atomic_bool is_overdrawn; /* some request's body is going beyond the buffer */
    _Atomic uint64_t dropped[DROP_REASON_COUNT];
    struct route_traffic *routes;
    int64_t started_at; /* seconds since 1970 */
} traffic;

/* What became of a request. */
typedef struct outcome {
    unsigned status; /* 499, as in nginx, if the client left before there was one */
    uint64_t bytes;
    char code[32];
} outcome;

enum { STATUS_CLIENT_LEFT = 499 };

traffic *traffic_new(void);
void traffic_free(traffic *self);

/* Counts and logs a request. `peer` is the client's address. */
void traffic_record(traffic *self, const request *asked, const outcome *result, const char *peer);

/* Appends the metrics of HTTP and of the process. */
void traffic_write_metrics(const traffic *self, GString *out);

#endif
