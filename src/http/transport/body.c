#include "http/transport/body.h"

#include "http/routes/routes.h"
#include "http/transport/form.h"
#include "http/transport/traffic.h"

#include <inttypes.h>
#include <microhttpd.h>

/* Room for a form's boundaries and other fields, or for a body on a route that reads none. */
enum { SPARE_BYTES = 64 << 10 };

uint64_t body_announced_size(const request *asked) {
    const char *length = asked->headers[HEADER_CONTENT_LENGTH];
    if (asked->headers[HEADER_TRANSFER_ENCODING]) {
        return UINT64_MAX;
    }
    return length ? MIN(g_ascii_strtoull(length, NULL, 10), UINT64_MAX - 1) : 0;
}

/* `spare` is what may come on top of the route's own limit. */
static reply *check_size(const request *asked, uint64_t size, uint64_t spare) {
    const gasket_limits *limits = &asked->site->config->limits;
    const struct {
        uint64_t limit;
        const char *code, *noun, *advice;
    } kinds[] = {
        [BODY_NONE] = {SPARE_BYTES, "body_too_large", "body", "This route needs none."},
        [BODY_SPEC] = {limits->spec_bytes, "spec_too_large", "spec",
                       "Send large art to /v1/assets, and name it by its id."},
        [BODY_UPLOAD] = {limits->upload_bytes, "upload_too_large", "file",
                         "Simplify it or scale it down."},
    };
    route_body kind = asked->route->body;
    if (size <= kinds[kind].limit + spare) {
        return NULL;
    }
    g_autofree char *rounded = g_format_size_full(kinds[kind].limit, G_FORMAT_SIZE_IEC_UNITS);
    return reply_problem(MHD_HTTP_CONTENT_TOO_LARGE, kinds[kind].code,
                         "The %s is over the limit of %" PRIu64 " bytes (%s). %s", kinds[kind].noun,
                         kinds[kind].limit, rounded, kinds[kind].advice);
}

static bool is_form(const request *asked) {
    return asked->route->body == BODY_UPLOAD &&
           form_is_announced(asked->headers[HEADER_CONTENT_TYPE]);
}

reply *body_begin(request *asked) {
    if (asked->route->body != BODY_NONE) {
        asked->body = g_string_new(NULL);
    }
    uint64_t size = body_announced_size(asked);
    return size == UINT64_MAX ? NULL : check_size(asked, size, is_form(asked) ? SPARE_BYTES : 0);
}

/* A small body always fits. So does one large one at a time, or several that filled the buffer
 * together could all be refused. */
static reply *check_buffer(request *asked) {
    traffic *counts = asked->site->traffic;
    uint64_t limit = asked->site->config->buffer_bytes;
    if (counts->buffered_bytes <= limit || asked->received <= SPARE_BYTES) {
        return NULL;
    }
    asked->is_overdrawn = asked->is_overdrawn || !atomic_exchange(&counts->is_overdrawn, true);
    if (asked->is_overdrawn) {
        return NULL;
    }
    return reply_problem(MHD_HTTP_TOO_MANY_REQUESTS, "buffer_full",
                         "The server is receiving its limit of %" PRIu64 " bytes at once. Try "
                         "again shortly.",
                         limit);
}

reply *body_add(request *asked, const char *bytes, size_t size) {
    asked->received += size;
    asked->site->traffic->buffered_bytes += size;
    reply *refusal = check_size(asked, asked->received, is_form(asked) ? SPARE_BYTES : 0);
    refusal = refusal ? refusal : check_buffer(asked);
    if (!refusal && asked->body) {
        g_string_append_len(asked->body, bytes, (gssize)size);
    }
    return refusal;
}

reply *body_unwrap(request *asked) {
    gasket_error error;
    if (is_form(asked) &&
        !form_reduce_to_file(asked->body, asked->headers[HEADER_CONTENT_TYPE], &error)) {
        return reply_error(&error);
    }
    return check_size(asked, asked->body->len, 0);
}
