/* Turns an http_reply into a libmicrohttpd response and sends it. The body may be bytes in memory,
 * a file or a stream of server-sent events. The headers that every reply has are added here. */
#include "http/transport/send_reply.h"

#include "http/transport/conditional.h"
#include "http/transport/content_coding.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    EVENT_BUFFER_BYTES = 16 << 10, /* the most of an event stream that is sent at a time */
    /* libmicrohttpd sends a file in a separate packet from the headers. For a file up to this
     * size, such as a zoom tile, copying it into memory costs less than that second packet. */
    MAX_COPIED_FILE_BYTES = 32 << 10,
};

/* For each kind of document that could run a script or load something, what a browser may let it
 * do: a page may use only this server, and an SVG only what it contains. */
static const struct {
    const char *media_type;
    const char *policy;
} CONTENT_SECURITY_POLICIES[] = {
    {"text/html", "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
                  "img-src 'self' blob: data:; connect-src 'self'; base-uri 'none'; "
                  "form-action 'none'; frame-ancestors 'none'"},
    {"image/svg+xml", "default-src 'none'; style-src 'unsafe-inline'; img-src data:"},
};

/* libmicrohttpd calls this for more of an event stream. When there is nothing to send, the
 * connection is suspended, and the event loop resumes it at the next event. */
static ssize_t read_events(void *context, uint64_t offset G_GNUC_UNUSED, char *out, size_t size) {
    http_connection *connection = context;
    if (connection->phase == CONNECTION_DROPPED) {
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    bool has_ended = false;
    size_t count = deferred_take_events(connection->exchange.request, out, size, &has_ended);
    if (has_ended) {
        return MHD_CONTENT_READER_END_OF_STREAM;
    }
    if (count == 0) {
        http_connection_suspend(connection);
    }
    connection->exchange.summary.body_bytes += count;
    return (ssize_t)count;
}

/* Reads the reply's file into its `bytes`. Returns false if the file is large or the read fails. */
static bool load_small_file(http_reply *reply) {
    if (reply->size > MAX_COPIED_FILE_BYTES) {
        return false;
    }
    reply->owned_bytes = g_malloc(reply->size);
    reply->bytes = reply->owned_bytes;
    ssize_t count = pread(reply->fd, reply->owned_bytes, reply->size, (off_t)reply->file_offset);
    return count == (ssize_t)reply->size;
}

/* A response with no headers yet. It becomes the owner of the reply's bytes or file. */
static struct MHD_Response *response_from_body(http_connection *connection, http_reply *reply) {
    if (reply->is_event_stream) {
        return MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, EVENT_BUFFER_BYTES, read_events,
                                                 connection, NULL);
    }
    if (reply->fd >= 0 && !load_small_file(reply)) {
        int fd = reply->fd;
        reply->fd = -1;
        return MHD_create_response_from_fd_at_offset64(reply->size, fd, reply->file_offset);
    }
    return MHD_create_response_from_buffer_with_free_callback_cls(
        reply->size, (void *)reply->bytes, g_free, g_steal_pointer(&reply->owned_bytes));
}

static void add_content_headers(struct MHD_Response *response, const char *media_type) {
    MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, media_type);
    MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
    for (size_t i = 0; i < G_N_ELEMENTS(CONTENT_SECURITY_POLICIES); i++) {
        if (g_str_has_prefix(media_type, CONTENT_SECURITY_POLICIES[i].media_type)) {
            MHD_add_response_header(response, "Content-Security-Policy",
                                    CONTENT_SECURITY_POLICIES[i].policy);
            MHD_add_response_header(response, "Referrer-Policy", "same-origin");
        }
    }
}

/* The whole response, which the caller destroys. */
static struct MHD_Response *response_from_reply(http_connection *connection, http_reply *reply) {
    const http_request *request = connection->exchange.request;
    const http_application *application = &request->transport->application;
    /* The code above the transport adds its own headers, such as those of CORS. */
    application->add_headers(application->context, request, reply);

    bool is_file = reply->fd >= 0;
    struct MHD_Response *response = response_from_body(connection, reply);
    if (reply->media_type) {
        add_content_headers(response, reply->media_type);
    }
    MHD_add_response_header(response, MHD_HTTP_HEADER_CACHE_CONTROL, reply->cache_control);
    if (*reply->etag) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_ETAG, reply->etag);
    }
    if (is_file) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_ACCEPT_RANGES, "bytes");
    }
    for (size_t i = 0; i < reply->header_count; i++) {
        MHD_add_response_header(response, reply->headers[i].name, reply->headers[i].value);
    }
    MHD_add_response_header(response, "X-Request-Id", request->id);
    return response;
}

static reply_summary summarize_reply(const http_request *request, const http_reply *reply) {
    bool has_body = reply->status != MHD_HTTP_NOT_MODIFIED && strcmp(request->method, "HEAD") != 0;
    reply_summary summary = {.status = reply->status, .body_bytes = has_body ? reply->size : 0};
    g_strlcpy(summary.problem_code, reply->problem_code, sizeof summary.problem_code);
    return summary;
}

enum MHD_Result send_reply(http_connection *connection, http_reply *reply) {
    http_exchange *exchange = &connection->exchange;
    reply = conditional_apply(exchange->request, reply);
    reply_compress(exchange->request, reply);
    exchange->summary = summarize_reply(exchange->request, reply);
    exchange->is_streaming = reply->is_event_stream;

    struct MHD_Response *response = response_from_reply(connection, reply);
    if (connection->table->is_draining) {
        MHD_add_response_header(response, MHD_HTTP_HEADER_CONNECTION, "close");
    }
    if (reply->is_event_stream && strcmp(exchange->request->method, "HEAD") == 0) {
        /* libmicrohttpd sends the last chunk of a chunked reply even to HEAD, and the client takes
         * it for the start of the next reply. This has it close the connection and use no chunks.
         */
        MHD_set_response_options(response, MHD_RF_HTTP_1_0_COMPATIBLE_STRICT, MHD_RO_END);
    }
    /* The phase decides the timeout. A stream has none; any other reply gets time in proportion to
     * its size. */
    http_connection_set_phase(connection,
                              reply->is_event_stream ? CONNECTION_WAITING : CONNECTION_SENDING);
    http_connection_extend_deadline(connection, exchange->summary.body_bytes);
    enum MHD_Result result = MHD_queue_response(connection->mhd, reply->status, response);
    MHD_destroy_response(response);
    reply_free(reply);
    return result;
}

static enum MHD_Result append_header_line(void *message, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                          const char *name, const char *value) {
    g_string_append_printf(message, "%s: %s\r\n", name, value);
    return MHD_YES;
}

/* The program leaves LC_TIME as "C", so the names are the English ones that HTTP asks for. */
static void append_date_line(GString *message) {
    time_t now = time(NULL);
    struct tm utc;
    char date[sizeof "Sun, 06 Nov 1994 08:49:37 GMT"];
    if (strftime(date, sizeof date, "%a, %d %b %Y %H:%M:%S GMT", gmtime_r(&now, &utc)) > 0) {
        g_string_append_printf(message, "Date: %s\r\n", date);
    }
}

void send_reply_and_close(http_connection *connection, http_reply *reply) {
    g_assert(reply->fd < 0 && !reply->is_event_stream);
    http_exchange *exchange = &connection->exchange;
    exchange->summary = summarize_reply(exchange->request, reply);

    g_autoptr(GString) message = g_string_new(NULL);
    g_string_printf(message,
                    "HTTP/1.1 %u %s\r\nConnection: close\r\nContent-Length: %" PRIu64 "\r\n",
                    reply->status, MHD_get_reason_phrase_for(reply->status), reply->size);
    append_date_line(message);
    /* The response is never queued. It is made so that both ways of sending give the same headers,
     * and it keeps `reply->bytes` alive until it is destroyed. */
    struct MHD_Response *response = response_from_reply(connection, reply);
    MHD_get_response_headers(response, append_header_line, message);
    g_string_append(message, "\r\n");
    g_string_append_len(message, reply->bytes, (gssize)exchange->summary.body_bytes);
    MHD_destroy_response(response);
    reply_free(reply);

    /* A short message fits the socket's buffer, unless the client has stopped reading. */
    send(connection->fd, message->str, message->len, MSG_DONTWAIT | MSG_NOSIGNAL);
    shutdown(connection->fd, SHUT_WR);
    /* Closing with data unread would reset the connection and lose the reply, so the socket is kept
     * open for a while. */
    lingering_sockets_add(connection->table->lingering, connection->fd, g_get_monotonic_time());
    http_connection_set_phase(connection, CONNECTION_DROPPED);
}
