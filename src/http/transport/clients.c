#include "http/transport/clients.h"

#include "http/transport/send.h"

#include <arpa/inet.h>
#include <inttypes.h>
#include <poll.h>

enum {
    SLOWEST_BYTES_PER_SECOND = 4096,
    HEARTBEAT_SECONDS = 15, /* proxies close a stream that is silent for long */
    EVICTION_GRACE_MS = 500,
};

static void write_peer(client *self) {
    const struct sockaddr *address =
        MHD_get_connection_info(self->connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    const struct sockaddr_in *v4 = (const void *)address;
    const struct sockaddr_in6 *v6 = (const void *)address;
    const void *number =
        address->sa_family == AF_INET ? (const void *)&v4->sin_addr : &v6->sin6_addr;
    inet_ntop(address->sa_family, number, self->peer, sizeof self->peer);
}

client *client_new(clients *table, struct MHD_Connection *connection) {
    client *self = g_new0(client, 1);
    self->link.data = self;
    self->table = table;
    self->connection = connection;
    self->fd = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    write_peer(self);
    client_enter(self, CLIENT_RECEIVING);
    g_queue_push_tail_link(&table->all, &self->link);
    table->site->traffic->connections++;
    return self;
}

void client_free(client *self) {
    self->table->site->traffic->connections--;
    g_queue_unlink(&self->table->all, &self->link);
    g_free(self);
}

void client_enter(client *self, client_phase phase) {
    if (self->phase != CLIENT_DROPPED) {
        self->phase = phase;
        self->since = g_get_monotonic_time();
        self->credit = 0;
        self->has_hung_up = false;
    }
}

void client_credit(client *self, uint64_t bytes) {
    self->credit += (int64_t)bytes * G_TIME_SPAN_SECOND / SLOWEST_BYTES_PER_SECOND;
    if (self->phase == CLIENT_RECEIVING) {
        /* A fast start does not buy a long silence. */
        self->credit = MIN(self->credit, g_get_monotonic_time() - self->since);
    }
}

void client_suspend(client *self) {
    self->is_suspended = true;
    MHD_suspend_connection(self->connection);
}

void client_resume(client *self) {
    if (self->is_suspended) {
        self->is_suspended = false;
        MHD_resume_connection(self->connection);
    }
}

void client_drop(client *self) {
    client_enter(self, CLIENT_DROPPED);
    shutdown(self->fd, SHUT_RDWR);
    client_resume(self);
}

static void drop_for(client *self, drop_reason reason) {
    self->table->site->traffic->dropped[reason]++;
    client_drop(self);
}

/* libmicrohttpd's own timeout counts only silence, which a trickle never reaches. */
static void check_pace(client *self, int64_t now) {
    const server_config *config = self->table->site->config;
    uint64_t seconds = self->phase == CLIENT_IDLE ? config->idle_seconds : config->client_seconds;
    if (now <= self->since + self->credit + (int64_t)seconds * G_TIME_SPAN_SECOND) {
        return;
    }
    if (self->phase == CLIENT_IDLE) {
        client_drop(self);
        return;
    }
    if (self->phase == CLIENT_RECEIVING && self->current.asked) {
        send_reply_now(self, reply_problem(MHD_HTTP_REQUEST_TIMEOUT, "request_too_slow",
                                           "The request fell %" PRIu64 " s behind a pace of %d "
                                           "bytes a second. Check its Content-Length, and send it "
                                           "again.",
                                           seconds, SLOWEST_BYTES_PER_SECOND));
    }
    drop_for(self, DROP_SLOW);
}

static void check_wait(client *self, int64_t now) {
    if (!self->current.is_streaming) {
        request_check_deadline(self->current.asked, now);
    } else if (self->is_suspended && now > self->since + HEARTBEAT_SECONDS * G_TIME_SPAN_SECOND) {
        self->since = now;
        request_send_event(self->current.asked, ":\n\n", false);
    }
}

/* libmicrohttpd does not watch a suspended connection. A client that only closed its sending side
 * looks the same as one that left, so a quick request is given until the next sweep. */
static void check_hang_up(client *self, short events) {
    if (self->has_hung_up && self->phase != CLIENT_SENDING) {
        drop_for(self, DROP_VANISHED);
    }
    self->has_hung_up = events != 0;
}

static void check_client(client *self, short events, int64_t now) {
    if (self->phase != CLIENT_DROPPED) {
        check_hang_up(self, events);
    }
    if (self->phase == CLIENT_WAITING) {
        check_wait(self, now);
    } else if (self->phase != CLIENT_DROPPED) {
        check_pace(self, now);
    } else if (now > self->since + G_TIME_SPAN_SECOND) {
        client_drop(self); /* it was refused at a point where libmicrohttpd cannot close it */
    }
}

void clients_sweep(clients *self, int64_t now) {
    g_autofree struct pollfd *sockets = g_new0(struct pollfd, self->all.length + 1);
    size_t count = 0;
    for (GList *link = self->all.head; link; link = link->next) {
        sockets[count++] = (struct pollfd){.fd = ((client *)link->data)->fd, .events = POLLRDHUP};
    }
    poll(sockets, count, 0);
    count = 0;
    for (GList *link = self->all.head; link; link = link->next, count++) {
        check_client(link->data, sockets[count].revents, now);
    }
}

bool clients_evict(clients *self, int64_t now) {
    client *worst = NULL;
    for (GList *link = self->all.head; link; link = link->next) {
        client *each = link->data;
        if (each->phase == CLIENT_DROPPED) {
            client_drop(each);
            return true;
        }
        bool is_fair = each->phase != CLIENT_WAITING &&
                       now > each->since + EVICTION_GRACE_MS * G_TIME_SPAN_MILLISECOND;
        if (is_fair && (!worst || each->since + each->credit < worst->since + worst->credit)) {
            worst = each;
        }
    }
    if (worst) {
        drop_for(worst, DROP_EVICTED);
    }
    return worst != NULL;
}

bool clients_are_busy(const clients *self) {
    for (GList *link = self->all.head; link; link = link->next) {
        const client *each = link->data;
        if (each->phase == CLIENT_WAITING || each->phase == CLIENT_SENDING) {
            return true;
        }
    }
    return false;
}
