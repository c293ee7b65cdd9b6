/* The server's own record of each connection that libmicrohttpd holds: its phase, how long the
 * phase may last, and whether it is suspended. timeouts.c decides when to drop one. */
#include "http/transport/http_connection.h"

#include <arpa/inet.h>

static void format_address(const struct sockaddr *address, char text[INET6_ADDRSTRLEN]) {
    if (address->sa_family == AF_INET) {
        const struct sockaddr_in *ipv4 = (const void *)address;
        inet_ntop(AF_INET, &ipv4->sin_addr, text, INET6_ADDRSTRLEN);
    } else {
        const struct sockaddr_in6 *ipv6 = (const void *)address;
        inet_ntop(AF_INET6, &ipv6->sin6_addr, text, INET6_ADDRSTRLEN);
    }
}

http_connection *http_connection_new(connection_table *table, struct MHD_Connection *mhd) {
    http_connection *self = g_new0(http_connection, 1);
    self->link.data = self;
    self->table = table;
    self->mhd = mhd;
    self->fd = MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    format_address(MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
                   self->client_address);
    http_connection_set_phase(self, CONNECTION_RECEIVING);
    g_queue_push_tail_link(&table->connections, &self->link);
    table->transport->counters.connections++;
    return self;
}

void http_connection_free(http_connection *self) {
    g_assert(!self->exchange.request);
    self->table->transport->counters.connections--;
    g_queue_unlink(&self->table->connections, &self->link);
    g_free(self);
}

void http_connection_set_phase(http_connection *self, connection_phase phase) {
    if (self->phase == CONNECTION_DROPPED) {
        return;
    }
    self->phase = phase;
    self->phase_started_at = g_get_monotonic_time();
    self->extra_time = 0;
    self->has_hung_up = false;
}

void http_connection_extend_deadline(http_connection *self, uint64_t bytes) {
    self->extra_time += (int64_t)bytes * G_TIME_SPAN_SECOND / MIN_CLIENT_BYTES_PER_SECOND;
    if (self->phase == CONNECTION_RECEIVING) {
        /* A client can catch up but not get ahead, or a fast start would allow a long silence. */
        int64_t elapsed = g_get_monotonic_time() - self->phase_started_at;
        self->extra_time = MIN(self->extra_time, elapsed);
    }
}

void http_connection_suspend(http_connection *self) {
    self->is_suspended = true;
    MHD_suspend_connection(self->mhd);
}

void http_connection_resume(http_connection *self) {
    if (self->is_suspended) {
        self->is_suspended = false;
        MHD_resume_connection(self->mhd);
    }
}

void http_connection_drop(http_connection *self) {
    http_connection_set_phase(self, CONNECTION_DROPPED);
    shutdown(self->fd, SHUT_RDWR);
    http_connection_resume(self);
}

bool connection_table_is_busy(const connection_table *self) {
    for (GList *link = self->connections.head; link; link = link->next) {
        const http_connection *connection = link->data;
        if (connection->phase == CONNECTION_WAITING || connection->phase == CONNECTION_SENDING) {
            return true;
        }
    }
    return false;
}
