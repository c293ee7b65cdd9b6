/* Creates and frees a request, keeps its headers, and counts it while it waits. */
#include "http/transport/http_request.h"

#include <inttypes.h>
#include <string.h>

static const char *const HEADER_NAMES[HEADER_COUNT] = {
    [HEADER_ACCEPT_ENCODING] = "Accept-Encoding",
    [HEADER_AUTHORIZATION] = "Authorization",
    [HEADER_CONTENT_LENGTH] = "Content-Length",
    [HEADER_CONTENT_TYPE] = "Content-Type",
    [HEADER_EXPECT] = "Expect",
    [HEADER_HOST] = "Host",
    [HEADER_IDEMPOTENCY_KEY] = "Idempotency-Key",
    [HEADER_IF_MATCH] = "If-Match",
    [HEADER_IF_NONE_MATCH] = "If-None-Match",
    [HEADER_IF_RANGE] = "If-Range",
    [HEADER_LAST_EVENT_ID] = "Last-Event-ID",
    [HEADER_ORIGIN] = "Origin",
    [HEADER_PREFER] = "Prefer",
    [HEADER_RANGE] = "Range",
    [HEADER_REQUEST_ID] = "X-Request-Id",
    [HEADER_SEC_FETCH_SITE] = "Sec-Fetch-Site",
    [HEADER_TRANSFER_ENCODING] = "Transfer-Encoding",
};

/* A request may begin to wait only while fewer than this percentage of the connections wait. A wait
 * is optional if the client could poll instead. */
static const uint64_t MAX_WAITING_PERCENT[] = {[WAIT_OPTIONAL] = 50, [WAIT_REQUIRED] = 75};

http_request *request_new(http_transport *transport) {
    http_request *self = g_new0(http_request, 1);
    self->transport = transport;
    self->started_at = g_get_monotonic_time();
    return self;
}

void request_free(http_request *self) {
    if (self->application_state) {
        self->transport->application.free_state(self->application_state);
    }
    request_end_wait(self);
    transport_counters *counters = &self->transport->counters;
    if (self->is_body_overflowing) {
        counters->has_overflowing_body = false;
    }
    counters->buffered_bytes -= self->received_bytes;
    if (self->body) {
        g_string_free(self->body, TRUE);
    }
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        g_free(self->headers[i]);
    }
    url_clear(&self->url);
    g_free(self);
}

/* In HTTP, a repeated header means the same as one header that lists its values. */
void request_set_header(http_request *self, const char *name, const char *value) {
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        if (g_ascii_strcasecmp(name, HEADER_NAMES[i]) == 0) {
            g_autofree char *earlier = self->headers[i];
            char *joined = earlier ? g_strconcat(earlier, ", ", value, NULL) : g_strdup(value);
            self->headers[i] = g_strstrip(joined);
            return;
        }
    }
}

bool request_is_get_or_head(const http_request *self) {
    return strcmp(self->method, "GET") == 0 || strcmp(self->method, "HEAD") == 0;
}

bool request_begin_wait(http_request *self, wait_priority priority, gasket_error *error) {
    g_assert(!self->is_waiting);
    transport_counters *counters = &self->transport->counters;
    uint64_t limit = self->transport->limits.connections * MAX_WAITING_PERCENT[priority] / 100;
    if (atomic_fetch_add(&counters->waiting_requests, 1) >= limit) {
        counters->waiting_requests--;
        return error_set(error, GASKET_BUSY, "too_many_waiting", NULL,
                         "%" PRIu64 " requests are already waiting, which is the limit. "
                         "Try again shortly.",
                         limit);
    }
    self->is_waiting = true;
    return true;
}

void request_end_wait(http_request *self) {
    if (self->is_waiting) {
        self->transport->counters.waiting_requests--;
        self->is_waiting = false;
    }
}
