/* Decides when the server gives up on a connection.
 *
 * libmicrohttpd's own timeout is not enough. It counts only silence, so a client that sends one
 * byte a minute never meets it, and it does not watch a suspended connection at all. Here each
 * phase of a connection has a deadline instead:
 *
 *     deadline = start of the phase + allowance + bytes moved / MIN_CLIENT_BYTES_PER_SECOND
 *
 * The allowance is `idle_seconds` between requests, and `client_seconds` while receiving or
 * sending. A connection that is waiting for the server has no deadline. To drop a connection is to
 * shut its socket down, so that libmicrohttpd closes it, and to evict one is to drop it for the
 * sake of a new client. */
#include "http/transport/timeouts.h"

#include "http/transport/send_reply.h"

#include <inttypes.h>
#include <poll.h>

enum {
    HEARTBEAT_SECONDS = 15,  /* proxies close an event stream that is silent for long */
    EVICTION_GRACE_MS = 500, /* a phase that began more recently than this is not evicted */
    DROPPED_CLOSE_MS = 1000, /* how long libmicrohttpd is given to close a dropped connection */
};

/* An empty comment, which clients of an event stream ignore. */
#define HEARTBEAT_EVENT ":\n\n"

static void drop_and_count(http_connection *connection, drop_reason reason) {
    connection->table->transport->counters.drops[reason]++;
    http_connection_drop(connection);
}

/* How far the client is behind the slowest pace allowed, in microseconds. `extra_time` is the last
 * term of the formula above. */
static int64_t client_lag(const http_connection *connection, int64_t now) {
    return now - connection->phase_started_at - connection->extra_time;
}

static void check_idle(http_connection *connection, int64_t now) {
    uint64_t seconds = connection->table->transport->limits.idle_seconds;
    if (client_lag(connection, now) > (int64_t)seconds * G_TIME_SPAN_SECOND) {
        http_connection_drop(connection);
    }
}

static void check_transfer(http_connection *connection, int64_t now) {
    uint64_t seconds = connection->table->transport->limits.client_seconds;
    if (client_lag(connection, now) <= (int64_t)seconds * G_TIME_SPAN_SECOND) {
        return;
    }
    if (connection->phase == CONNECTION_RECEIVING && connection->exchange.request) {
        http_reply *refusal =
            reply_problem(MHD_HTTP_REQUEST_TIMEOUT, "request_too_slow",
                          "The request fell %" PRIu64 " s behind a pace of %d bytes a second. "
                          "Check its Content-Length, and send it again.",
                          seconds, MIN_CLIENT_BYTES_PER_SECOND);
        send_reply_and_close(connection, refusal);
    }
    drop_and_count(connection, DROP_SLOW);
}

static void check_waiting(http_connection *connection, int64_t now) {
    http_request *request = connection->exchange.request;
    if (!connection->exchange.is_streaming) {
        /* A request with `Prefer: wait` is answered when its time is up. */
        deferred_check_deadline(request, now);
        return;
    }
    /* A stream is suspended when it has nothing to send. Each heartbeat restarts its clock. */
    int64_t heartbeat_at = connection->phase_started_at + HEARTBEAT_SECONDS * G_TIME_SPAN_SECOND;
    if (connection->is_suspended && now > heartbeat_at) {
        connection->phase_started_at = now;
        deferred_send_event(request, HEARTBEAT_EVENT, false);
    }
}

/* A request can be refused in a callback that has no way to close the connection, such as the one
 * for its first line. Such a connection is marked as dropped, but its socket is still open. */
static void check_dropped(http_connection *connection, int64_t now) {
    if (now > connection->phase_started_at + DROPPED_CLOSE_MS * G_TIME_SPAN_MILLISECOND) {
        http_connection_drop(connection);
    }
}

/* A client that has only closed its sending side looks the same as one that has left, yet may still
 * want its reply. So it is dropped only at the next check, which lets a quick request finish, and
 * never while its reply is being sent. */
static void check_hang_up(http_connection *connection, bool has_hung_up) {
    if (connection->phase == CONNECTION_DROPPED) {
        return;
    }
    if (connection->has_hung_up && connection->phase != CONNECTION_SENDING) {
        drop_and_count(connection, DROP_VANISHED);
    }
    connection->has_hung_up = has_hung_up;
}

static void check_phase(http_connection *connection, int64_t now) {
    switch (connection->phase) {
    case CONNECTION_IDLE:
        check_idle(connection, now);
        break;
    case CONNECTION_RECEIVING:
    case CONNECTION_SENDING:
        check_transfer(connection, now);
        break;
    case CONNECTION_WAITING:
        check_waiting(connection, now);
        break;
    case CONNECTION_DROPPED:
        check_dropped(connection, now);
        break;
    }
}

void timeouts_check(connection_table *table, int64_t now) {
    /* One poll, which does not wait, tells which clients have hung up. */
    g_autofree struct pollfd *sockets = g_new(struct pollfd, table->connections.length);
    size_t count = 0;
    for (GList *link = table->connections.head; link; link = link->next) {
        const http_connection *connection = link->data;
        sockets[count++] = (struct pollfd){.fd = connection->fd, .events = POLLRDHUP};
    }
    poll(sockets, count, 0);

    /* A dropped connection stays in the list until libmicrohttpd runs, so the indices still fit. */
    size_t index = 0;
    for (GList *link = table->connections.head; link; link = link->next) {
        check_hang_up(link->data, sockets[index].revents != 0);
        check_phase(link->data, now);
        index++;
    }
}

static bool may_evict(const http_connection *connection, int64_t now) {
    return connection->phase != CONNECTION_WAITING &&
           now > connection->phase_started_at + EVICTION_GRACE_MS * G_TIME_SPAN_MILLISECOND;
}

bool timeouts_evict_one(connection_table *table, int64_t now) {
    http_connection *slowest = NULL;
    for (GList *link = table->connections.head; link; link = link->next) {
        http_connection *connection = link->data;
        if (connection->phase == CONNECTION_DROPPED) {
            /* This one is lost already, so hurrying it costs no other client its connection. */
            http_connection_drop(connection);
            return true;
        }
        if (!may_evict(connection, now)) {
            continue;
        }
        if (!slowest || client_lag(connection, now) > client_lag(slowest, now)) {
            slowest = connection;
        }
    }
    if (!slowest) {
        return false;
    }
    drop_and_count(slowest, DROP_EVICTED);
    return true;
}
