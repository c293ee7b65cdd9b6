#include "http/transport/exchange.h"

#include "http/access.h"
#include "http/routes/routes.h"
#include "http/transport/body.h"
#include "http/transport/send.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_URL_BYTES = 16 << 10,
    CONNECTION_BYTES = 64 << 10, /* holds a request's head and its reply's */
    SMALL_BODY_BYTES = 64 << 10, /* cheaper to read past than to lose the connection over */
};

static client *client_of(struct MHD_Connection *connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

static void end_exchange(client *from) {
    exchange *current = &from->current;
    if (!current->asked) {
        return;
    }
    if (!current->result.status) {
        current->asked->client_left = true;
        current->result.status = STATUS_CLIENT_LEFT;
    }
    traffic_record(from->table->site->traffic, current->asked, &current->result, from->peer);
    reply_free(current->verdict);
    request_close(current->asked);
    *current = (exchange){0};
    client_enter(from, CLIENT_IDLE);
}

static void on_connection(void *table, struct MHD_Connection *connection, void **context,
                          enum MHD_ConnectionNotificationCode event) {
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *context = client_new(table, connection);
    } else {
        end_exchange(*context);
        client_free(*context);
    }
}

static void on_completed(void *unused G_GNUC_UNUSED, struct MHD_Connection *connection,
                         void **context G_GNUC_UNUSED,
                         enum MHD_RequestTerminationCode reason G_GNUC_UNUSED) {
    end_exchange(client_of(connection));
}

/* The one callback that sees the URL as it came, with its escapes. */
static void *on_first_line(void *context, const char *url, struct MHD_Connection *connection) {
    clients *table = context;
    client *from = client_of(connection);
    request *asked = request_new(table->site);
    asked->client = from;
    g_snprintf(asked->id, sizeof asked->id, "%08x-%08" PRIx64, table->id_prefix,
               ++table->request_count);
    from->current.asked = asked;
    client_enter(from, CLIENT_RECEIVING);

    gasket_error error;
    if (url && strlen(url) > MAX_URL_BYTES) {
        /* Such a URL may leave libmicrohttpd no room to reply. */
        send_reply_now(from, reply_problem(MHD_HTTP_URI_TOO_LONG, "url_too_long",
                                           "The URL is over the limit of %d bytes. POST the spec "
                                           "as the body.",
                                           MAX_URL_BYTES));
    } else if (!target_parse(&asked->target, url ? url : "", &error)) {
        from->current.verdict = reply_error(&error);
    }
    return from;
}

static enum MHD_Result keep_header(void *asked, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                   const char *name, const char *value) {
    request_set_header(asked, name, value ? value : "");
    return MHD_YES;
}

/* A proxy's or a client's own id is kept if it is fit to send back. */
static void adopt_request_id(request *asked) {
    const char *given = asked->headers[HEADER_REQUEST_ID];
    const char *fit = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.:=/+";
    if (given && *given && strlen(given) < sizeof asked->id && !given[strspn(given, fit)]) {
        g_strlcpy(asked->id, given, sizeof asked->id);
    }
}

/* Answers OPTIONS, which is how a browser asks what a page from another origin may send. */
static reply *describe_methods(request *asked) {
    g_autofree char *methods = route_methods(asked->target.path);
    if (!*methods) {
        return route_find(asked);
    }
    reply *answer = reply_with(reply_empty(MHD_HTTP_NO_CONTENT), MHD_HTTP_HEADER_ALLOW, methods);
    if (asked->headers[HEADER_ORIGIN]) {
        reply_with(answer, "Access-Control-Allow-Methods", methods);
        reply_with(answer, "Access-Control-Allow-Headers",
                   "Authorization, Content-Type, Idempotency-Key, Prefer, Range, If-Match, "
                   "If-None-Match, If-Range, Last-Event-ID, X-Request-Id, *");
        reply_with(answer, "Access-Control-Max-Age", "7200");
    }
    return answer;
}

/* Returns NULL if the request may go on to its route, or else its reply. */
static reply *judge_head(request *asked) {
    const access_rules *access = asked->site->access;
    reply *verdict = access_check_source(access, asked);
    if (!verdict && strcmp(asked->method, MHD_HTTP_METHOD_OPTIONS) == 0) {
        return describe_methods(asked);
    }
    verdict = verdict ? verdict : route_find(asked);
    verdict = verdict ? verdict : access_identify(access, asked);
    verdict = verdict ? verdict : route_check_query(asked);
    return verdict ? verdict : body_begin(asked);
}

static enum MHD_Result refuse_now(client *from, reply *refusal) {
    send_reply_now(from, refusal);
    return MHD_NO;
}

static enum MHD_Result on_head(client *from, const char *method) {
    exchange *current = &from->current;
    request *asked = current->asked;
    current->has_head = true;
    g_strlcpy(asked->method, method, sizeof asked->method);
    MHD_get_connection_values(from->connection, MHD_HEADER_KIND, keep_header, asked);
    adopt_request_id(asked);
    if (!current->verdict) {
        current->verdict = judge_head(asked);
    }
    if (current->verdict &&
        (asked->headers[HEADER_EXPECT] || body_announced_size(asked) > SMALL_BODY_BYTES)) {
        return refuse_now(from, g_steal_pointer(&current->verdict));
    }
    return MHD_YES;
}

static enum MHD_Result on_body(client *from, const char *bytes, size_t size) {
    client_credit(from, size);
    reply *refusal = from->current.verdict ? NULL : body_add(from->current.asked, bytes, size);
    return refusal ? refuse_now(from, refusal) : MHD_YES;
}

/* Returns the reply if it can be made without waiting. */
static reply *dispatch(client *from) {
    exchange *current = &from->current;
    request *asked = current->asked;
    reply *answer = g_steal_pointer(&current->verdict);
    if (!answer && asked->route->handle_at_once) {
        answer = asked->route->handle_at_once(asked);
    }
    if (!answer) {
        client_enter(from, CLIENT_WAITING);
        request_defer(asked);
    }
    return answer;
}

/* Comes again each time that the connection is resumed. */
static enum MHD_Result on_whole_request(client *from) {
    request *asked = from->current.asked;
    reply *answer = asked->was_deferred ? request_take_answer(asked) : dispatch(from);
    if (answer) {
        return send_reply(from, answer);
    }
    client_suspend(from);
    return MHD_YES;
}

static enum MHD_Result on_request(void *unused G_GNUC_UNUSED,
                                  struct MHD_Connection *connection G_GNUC_UNUSED,
                                  const char *url G_GNUC_UNUSED, const char *method,
                                  const char *version G_GNUC_UNUSED, const char *bytes,
                                  size_t *size, void **context) {
    client *from = *context;
    if (from->phase == CLIENT_DROPPED) {
        return MHD_NO;
    }
    if (!from->current.has_head) {
        return on_head(from, method);
    }
    size_t taken = *size;
    *size = 0;
    return taken ? on_body(from, bytes, taken) : on_whole_request(from);
}

struct MHD_Daemon *exchange_daemon_start(clients *table) {
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_NO_LISTEN_SOCKET;
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_NOTIFY_CONNECTION, (intptr_t)on_connection, table},
        {MHD_OPTION_URI_LOG_CALLBACK, (intptr_t)on_first_line, table},
        {MHD_OPTION_NOTIFY_COMPLETED, (intptr_t)on_completed, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, (intptr_t)table->site->connection_limit, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, (intptr_t)table->site->config->idle_seconds, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BYTES, NULL},
        {MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, NULL}, /* without it, no sendfile */
        {MHD_OPTION_END, 0, NULL},
    };
    return MHD_start_daemon(flags, 0, NULL, NULL, on_request, NULL, MHD_OPTION_ARRAY, options,
                            MHD_OPTION_END);
}
