/* libmicrohttpd's callbacks. They all run on the event loop, and take one exchange (a request and
 * its reply) through these steps. The application is the code above the transport that answers.
 *
 *     on_request_line      creates the request and parses its URL
 *     on_headers           checks its framing, and has the application accept or refuse it
 *     on_body_data         collects the body, piece by piece
 *     on_request_received  sends the application's reply, or suspends the connection to wait for it
 *     end_exchange         has the application record it, and frees the request
 *
 * A request that is refused from its head alone may still have a body on the way. A small body is
 * read and ignored, so that the connection can be used again. With a large one, the refusal is sent
 * at once and the connection is closed.
 *
 * libmicrohttpd itself refuses a request that it cannot parse or has no memory for. It offers no
 * way to change that reply, which is HTML, so such a request is only recorded here. */
#include "http/transport/exchange.h"

#include "http/transport/body.h"
#include "http/transport/framing.h"
#include "http/transport/send_reply.h"

#include <inttypes.h>
#include <string.h>

enum {
    /* libmicrohttpd keeps a request's head and its reply's in this much memory. If the first leaves
     * no room for the second, it closes the connection in silence. The limits below see to it that
     * such a request is refused, and does not run. */
    CONNECTION_MEMORY_BYTES = 64 << 10,
    MAX_HEAD_MEMORY_BYTES = CONNECTION_MEMORY_BYTES - (2 << 10),
    HEAD_ENTRY_BYTES = 64, /* an allowance for its record of each header, cookie and parameter */
    MAX_URL_BYTES = 16 << 10,
    MAX_URL_PARAMETERS = 500,
};

/* The server's own record of a connection. Its phase (idle, receiving, waiting, sending or dropped)
 * decides which timeout applies. */
static http_connection *connection_from_mhd(struct MHD_Connection *mhd) {
    return MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

static bool is_url_too_long(const char *url) {
    size_t parameter_count = 1;
    for (const char *next = strchr(url, '&'); next; next = strchr(next + 1, '&')) {
        parameter_count++;
    }
    return strlen(url) > MAX_URL_BYTES || parameter_count > MAX_URL_PARAMETERS;
}

/* This is the only callback that sees the URL as it was sent, with its percent escapes. What it
 * returns becomes the `context` of on_request. */
static void *on_request_line(void *context, const char *url, struct MHD_Connection *mhd) {
    connection_table *table = context;
    http_connection *connection = connection_from_mhd(mhd);
    http_request *request = request_new(table->transport);
    table->request_count++;
    g_snprintf(request->id, sizeof request->id, "%08x-%08" PRIx64, table->request_id_prefix,
               table->request_count);
    connection->exchange.request = request;
    http_connection_set_phase(connection, CONNECTION_RECEIVING);

    if (url && is_url_too_long(url)) {
        http_reply *refusal = reply_problem(
            MHD_HTTP_URI_TOO_LONG, "url_too_long",
            "The URL is over the limit of %d bytes or %d parameters. POST the spec as the body.",
            MAX_URL_BYTES, MAX_URL_PARAMETERS);
        send_reply_and_close(connection, refusal);
        return connection;
    }
    gasket_error error;
    if (!url_parse(&request->url, url ? url : "", &error)) {
        connection->exchange.early_reply = reply_error(&error);
    }
    return connection;
}

static enum MHD_Result copy_header(void *request, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                   const char *name, const char *value) {
    request_set_header(request, name, value ? value : "");
    return MHD_YES;
}

/* An id from a proxy or the client replaces the server's own, if it is safe to send back. */
static void adopt_request_id(http_request *request) {
    const char *allowed = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.:=/+";
    const char *id = request->headers[HEADER_REQUEST_ID];
    size_t length = id ? strlen(id) : 0;
    if (length > 0 && length < sizeof request->id && strspn(id, allowed) == length) {
        g_strlcpy(request->id, id, sizeof request->id);
    }
}

static http_reply *check_head_size(struct MHD_Connection *mhd) {
    size_t bytes =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
    int entry_count = MHD_get_connection_values(
        mhd, MHD_HEADER_KIND | MHD_COOKIE_KIND | MHD_GET_ARGUMENT_KIND, NULL, NULL);
    bytes += (size_t)entry_count * HEAD_ENTRY_BYTES;
    const char *cookies = MHD_lookup_connection_value(mhd, MHD_HEADER_KIND, MHD_HTTP_HEADER_COOKIE);
    if (cookies) {
        bytes += strlen(cookies); /* libmicrohttpd parses a copy */
    }
    if (bytes <= MAX_HEAD_MEMORY_BYTES) {
        return NULL;
    }
    return reply_problem(MHD_HTTP_REQUEST_HEADER_FIELDS_TOO_LARGE, "headers_too_large",
                         "The URL and headers are over the limit of %d bytes, in which cookies "
                         "count twice. Send fewer or shorter headers.",
                         MAX_HEAD_MEMORY_BYTES);
}

static enum MHD_Result on_headers(http_connection *connection, const char *method,
                                  const char *version) {
    http_exchange *exchange = &connection->exchange;
    http_request *request = exchange->request;
    exchange->has_headers = true;
    g_strlcpy(request->method, method, sizeof request->method);
    MHD_get_connection_values(connection->mhd, MHD_HEADER_KIND, copy_header, request);
    adopt_request_id(request);

    http_reply *refusal = framing_check(connection->mhd, method, version);
    if (!refusal) {
        refusal = check_head_size(connection->mhd);
    }
    if (refusal) {
        send_reply_and_close(connection, refusal);
        return MHD_NO;
    }
    if (!exchange->early_reply) {
        const http_application *application = &request->transport->application;
        exchange->early_reply = application->check_head(application->context, request);
    }
    if (!exchange->early_reply) {
        exchange->early_reply = body_begin(request);
    }
    /* With `Expect: 100-continue`, the client is asking whether to send its body at all. */
    bool is_body_unwelcome =
        request->headers[HEADER_EXPECT] || body_declared_size(request) > SMALL_BODY_BYTES;
    if (exchange->early_reply && is_body_unwelcome) {
        send_reply_and_close(connection, g_steal_pointer(&exchange->early_reply));
        return MHD_NO;
    }
    return MHD_YES;
}

static enum MHD_Result on_body_data(http_connection *connection, const char *bytes, size_t size) {
    http_connection_extend_deadline(connection, size); /* each byte earns the client more time */
    if (connection->exchange.early_reply) { /* decided from the head, so the body is ignored */
        return MHD_YES;
    }
    http_reply *refusal = body_append(connection->exchange.request, bytes, size);
    if (refusal) {
        send_reply_and_close(connection, refusal);
        return MHD_NO;
    }
    return MHD_YES;
}

/* Returns the reply if it can be made without blocking. Otherwise defers the request: hands it to a
 * pool of threads, whose reply will resume the connection. */
static http_reply *answer_or_defer(http_connection *connection) {
    http_request *request = connection->exchange.request;
    http_reply *reply = g_steal_pointer(&connection->exchange.early_reply);
    if (!reply) {
        reply = request->transport->application.handle_on_loop(request);
    }
    if (!reply) {
        http_connection_set_phase(connection, CONNECTION_WAITING);
        deferred_start(connection->table->deferred, request, connection);
    }
    return reply;
}

/* Runs when the whole request has arrived, and again each time that the connection is resumed. */
static enum MHD_Result on_request_received(http_connection *connection) {
    http_request *request = connection->exchange.request;
    http_reply *reply =
        request->deferred ? deferred_take_reply(request) : answer_or_defer(connection);
    if (reply) {
        return send_reply(connection, reply);
    }
    http_connection_suspend(connection);
    return MHD_YES;
}

/* libmicrohttpd calls this once for the headers, once for each piece of the body, and then with no
 * data until a reply is queued. Returning MHD_NO closes the connection. */
static enum MHD_Result on_request(void *unused G_GNUC_UNUSED,
                                  struct MHD_Connection *mhd G_GNUC_UNUSED,
                                  const char *url G_GNUC_UNUSED, const char *method,
                                  const char *version, const char *bytes, size_t *unread_size,
                                  void **context) {
    http_connection *connection = *context;
    if (connection->phase == CONNECTION_DROPPED) {
        return MHD_NO;
    }
    if (!connection->exchange.has_headers) {
        return on_headers(connection, method, version);
    }
    size_t size = *unread_size;
    if (size > 0) {
        *unread_size = 0;
        return on_body_data(connection, bytes, size);
    }
    return on_request_received(connection);
}

/* Does nothing if the connection is between requests. */
static void end_exchange(http_connection *connection) {
    http_exchange *exchange = &connection->exchange;
    http_request *request = exchange->request;
    if (!request) {
        return;
    }
    if (exchange->summary.status == 0) {
        request->client_left = true;
        exchange->summary.status = STATUS_CLIENT_LEFT;
    }
    const http_application *application = &request->transport->application;
    application->record(application->context, request, &exchange->summary,
                        connection->client_address);
    reply_free(exchange->early_reply);
    if (request->deferred) {
        deferred_close(request); /* frees it once no other thread is using it */
    } else {
        request_free(request);
    }
    *exchange = (http_exchange){0};
    http_connection_set_phase(connection, CONNECTION_IDLE);
}

static void on_request_completed(void *unused G_GNUC_UNUSED, struct MHD_Connection *mhd,
                                 void **context G_GNUC_UNUSED,
                                 enum MHD_RequestTerminationCode reason G_GNUC_UNUSED) {
    http_connection *connection = connection_from_mhd(mhd);
    const union MHD_ConnectionInfo *queued =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_HTTP_STATUS);
    if (queued && connection->exchange.request && connection->exchange.summary.status == 0) {
        connection->exchange.summary.status = queued->http_status; /* libmicrohttpd's own refusal */
    }
    end_exchange(connection);
}

static void on_connection_event(void *table, struct MHD_Connection *mhd, void **socket_context,
                                enum MHD_ConnectionNotificationCode event) {
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *socket_context = http_connection_new(table, mhd);
    } else {
        end_exchange(*socket_context);
        http_connection_free(*socket_context);
    }
}

struct MHD_Daemon *exchange_start_daemon(connection_table *table) {
    const transport_limits *limits = &table->transport->limits;
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_NO_LISTEN_SOCKET;
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_NOTIFY_CONNECTION, (intptr_t)on_connection_event, table},
        {MHD_OPTION_URI_LOG_CALLBACK, (intptr_t)on_request_line, table},
        {MHD_OPTION_NOTIFY_COMPLETED, (intptr_t)on_request_completed, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, (intptr_t)limits->connections, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)limits->idle_seconds, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_MEMORY_BYTES, NULL},
        {MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, NULL}, /* or else it will not use sendfile */
        {MHD_OPTION_END, 0, NULL},
    };
    return MHD_start_daemon(flags, 0, NULL, NULL, on_request, NULL, MHD_OPTION_ARRAY, options,
                            MHD_OPTION_END);
}
