/* Collects request bodies in memory. Two limits apply: each body's own, from the request's
 * `body_policy`, which gives a 413, and one on the sum of all bodies, which gives a 429. */
#include "http/transport/body.h"

#include "http/transport/form.h"

#include <inttypes.h>
#include <microhttpd.h>

/* How much larger than its file a multipart form may be, for its boundaries and its other
 * fields. */
enum { FORM_OVERHEAD_BYTES = 64 << 10 };

uint64_t body_declared_size(const http_request *request) {
    if (request->headers[HEADER_TRANSFER_ENCODING]) {
        return BODY_SIZE_UNKNOWN;
    }
    const char *length = request->headers[HEADER_CONTENT_LENGTH];
    if (!length) {
        return 0;
    }
    return MIN(g_ascii_strtoull(length, NULL, 10), BODY_SIZE_UNKNOWN - 1);
}

static bool is_form(const http_request *request) {
    return request->body_policy.accepts_form &&
           form_is_media_type(request->headers[HEADER_CONTENT_TYPE]);
}

/* The most that may be received, which for a form is more than may be kept. */
static uint64_t max_received_bytes(const http_request *request) {
    return request->body_policy.max_bytes + (is_form(request) ? FORM_OVERHEAD_BYTES : 0);
}

static http_reply *refuse_too_large(const body_policy *policy) {
    g_autofree char *rounded = g_format_size_full(policy->max_bytes, G_FORMAT_SIZE_IEC_UNITS);
    return reply_problem(MHD_HTTP_CONTENT_TOO_LARGE, policy->too_large_code,
                         "The %s is over the limit of %" PRIu64 " bytes (%s). %s",
                         policy->too_large_noun, policy->max_bytes, rounded,
                         policy->too_large_advice);
}

http_reply *body_begin(http_request *request) {
    uint64_t size = body_declared_size(request);
    if (size != BODY_SIZE_UNKNOWN && size > max_received_bytes(request)) {
        return refuse_too_large(&request->body_policy);
    }
    if (request->body_policy.is_kept) {
        request->body = g_string_new(NULL);
    }
    return NULL;
}

/* Applies the limit on the sum of all bodies. A small body may always go past it. So may one large
 * body at a time: otherwise several that filled the buffer together could all be refused, and one
 * that is larger than the buffer could never be sent. */
static bool may_keep_buffering(http_request *request) {
    http_transport *transport = request->transport;
    if (transport->counters.buffered_bytes <= transport->limits.buffer_bytes ||
        request->received_bytes <= SMALL_BODY_BYTES || request->is_body_overflowing) {
        return true;
    }
    if (atomic_exchange(&transport->counters.has_overflowing_body, true)) {
        return false;
    }
    request->is_body_overflowing = true;
    return true;
}

http_reply *body_append(http_request *request, const char *bytes, size_t size) {
    request->received_bytes += size;
    request->transport->counters.buffered_bytes += size;
    if (request->received_bytes > max_received_bytes(request)) {
        return refuse_too_large(&request->body_policy);
    }
    if (!may_keep_buffering(request)) {
        return reply_problem(MHD_HTTP_TOO_MANY_REQUESTS, "buffer_full",
                             "The server is receiving its limit of %" PRIu64 " bytes at once. Try "
                             "again shortly.",
                             request->transport->limits.buffer_bytes);
    }
    if (request->body) {
        g_string_append_len(request->body, bytes, (gssize)size);
    }
    return NULL;
}

http_reply *body_unwrap_form(http_request *request) {
    if (!is_form(request)) {
        return NULL;
    }
    gasket_error error;
    if (!form_reduce_to_file(request->body, request->headers[HEADER_CONTENT_TYPE], &error)) {
        return reply_error(&error);
    }
    if (request->body->len > request->body_policy.max_bytes) {
        return refuse_too_large(&request->body_policy);
    }
    return NULL;
}
