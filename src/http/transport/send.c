#include "http/transport/send.h"

#include "http/access.h"
#include "http/transport/conditions.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum { EVENT_BLOCK_BYTES = 16 << 10, SMALL_FILE_BYTES = 32 << 10 };

/* For the kinds of document that could run a script or load something. */
static const char *const POLICIES[][2] = {
    {"text/html", "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
                  "img-src 'self' blob: data:; connect-src 'self'; base-uri 'none'; "
                  "form-action 'none'; frame-ancestors 'none'"},
    {"image/svg+xml", "default-src 'none'; style-src 'unsafe-inline'; img-src data:"},
};

static ssize_t read_events(void *context, uint64_t position G_GNUC_UNUSED, char *out, size_t size) {
    client *to = context;
    if (to->phase == CLIENT_DROPPED) {
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    bool has_ended = false;
    size_t taken = request_take_events(to->current.asked, out, size, &has_ended);
    if (has_ended) {
        return MHD_CONTENT_READER_END_OF_STREAM;
    }
    if (!taken) {
        client_suspend(to);
    }
    to->current.result.bytes += taken;
    return (ssize_t)taken;
}

/* libmicrohttpd sends a file apart from its head. For a small one, such as a map tile, the second
 * packet costs more than a copy. */
static bool load_small_file(reply *answer, uint64_t offset) {
    if (answer->size > SMALL_FILE_BYTES) {
        return false;
    }
    answer->bytes = answer->owned = g_malloc(answer->size);
    return pread(answer->fd, answer->owned, answer->size, (off_t)offset) == (ssize_t)answer->size;
}

/* Takes the reply's body. */
static struct MHD_Response *create_response(client *to, reply *answer, uint64_t offset) {
    if (answer->is_stream) {
        return MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, EVENT_BLOCK_BYTES, read_events,
                                                 to, NULL);
    }
    if (answer->fd >= 0 && !load_small_file(answer, offset)) {
        int fd = answer->fd;
        answer->fd = -1;
        return MHD_create_response_from_fd_at_offset64(answer->size, fd, offset);
    }
    return MHD_create_response_from_buffer_with_free_callback_cls(
        answer->size, (void *)answer->bytes, g_free, g_steal_pointer(&answer->owned));
}

static void add_origin_headers(struct MHD_Response *response, const request *asked) {
    const access_rules *access = asked->site->access;
    const char *origin = asked->headers[HEADER_ORIGIN];
    if (access_has_origins(access)) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_VARY, "Origin");
    }
    if (access_lists_origin(access, origin)) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        MHD_add_response_header(response, "Access-Control-Expose-Headers",
                                "Location, Content-Location, ETag, Retry-After, Accept-Ranges, "
                                "Content-Range, WWW-Authenticate, X-Request-Id");
    }
}

static void add_content_headers(struct MHD_Response *response, const char *media_type) {
    MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, media_type);
    MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
    for (size_t i = 0; i < G_N_ELEMENTS(POLICIES); i++) {
        if (g_str_has_prefix(media_type, POLICIES[i][0])) {
            MHD_add_response_header(response, "Content-Security-Policy", POLICIES[i][1]);
            MHD_add_response_header(response, "Referrer-Policy", "same-origin");
        }
    }
}

static struct MHD_Response *prepare(client *to, reply *answer, uint64_t offset) {
    exchange *current = &to->current;
    bool is_file = answer->fd >= 0;
    struct MHD_Response *response = create_response(to, answer, offset);
    if (answer->media_type) {
        add_content_headers(response, answer->media_type);
    }
    MHD_add_response_header(response, MHD_HTTP_HEADER_CACHE_CONTROL, answer->cache_control);
    if (*answer->etag) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_ETAG, answer->etag);
    }
    if (is_file) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_ACCEPT_RANGES, "bytes");
    }
    for (size_t i = 0; i < answer->header_count; i++) {
        MHD_add_response_header(response, answer->headers[i].name, answer->headers[i].value);
    }
    add_origin_headers(response, current->asked);
    MHD_add_response_header(response, "X-Request-Id", current->asked->id);

    bool has_body =
        answer->status != MHD_HTTP_NOT_MODIFIED && strcmp(current->asked->method, "HEAD") != 0;
    current->result = (outcome){.status = answer->status, .bytes = has_body ? answer->size : 0};
    g_strlcpy(current->result.code, answer->code, sizeof current->result.code);
    return response;
}

enum MHD_Result send_reply(client *to, reply *answer) {
    uint64_t offset = 0;
    g_autoptr(reply) final = conditions_apply(to->current.asked, answer, &offset);
    struct MHD_Response *response = prepare(to, final, offset);
    if (to->table->is_closing) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_CONNECTION, "close");
    }
    to->current.is_streaming = final->is_stream;
    client_enter(to, final->is_stream ? CLIENT_WAITING : CLIENT_SENDING);
    client_credit(to, to->current.result.bytes);
    enum MHD_Result queued = MHD_queue_response(to->connection, final->status, response);
    MHD_destroy_response(response);
    return queued;
}

static enum MHD_Result append_header(void *text, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                     const char *name, const char *value) {
    g_string_append_printf(text, "%s: %s\r\n", name, value);
    return MHD_YES;
}

void send_reply_now(client *to, reply *answer) {
    g_autoptr(reply) final = answer;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "HTTP/1.1 %u %s\r\nConnection: close\r\nContent-Length: %" PRIu64 "\r\n",
                    final->status, MHD_get_reason_phrase_for(final->status), final->size);
    struct MHD_Response *response = prepare(to, final, 0);
    MHD_get_response_headers(response, append_header, text);
    g_string_append(text, "\r\n");
    g_string_append_len(text, final->bytes, (gssize)to->current.result.bytes);
    MHD_destroy_response(response);

    send(to->fd, text->str, text->len, MSG_DONTWAIT | MSG_NOSIGNAL);
    shutdown(to->fd, SHUT_WR);
    linger_add(to->table->refused, to->fd, g_get_monotonic_time());
    client_enter(to, CLIENT_DROPPED);
}
