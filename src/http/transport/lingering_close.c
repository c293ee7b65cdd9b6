/* Keeps the sockets of refused requests open for a while, discarding what their clients still send,
 * so that closing them does not reset the connection and destroy the reply. The sockets have an
 * epoll set of their own, which the event loop polls as one descriptor. */
#include "http/transport/lingering_close.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

enum { LINGER_SECONDS = 10 };

typedef struct lingering_socket {
    GList link;
    int fd;
    int64_t deadline; /* when it is closed, whatever the client is doing */
} lingering_socket;

struct lingering_sockets {
    int epoll_fd;
    GQueue sockets; /* oldest first, which is also the order of their deadlines */
    char discard_buffer[64 << 10];
};

lingering_sockets *lingering_sockets_new(void) {
    lingering_sockets *self = g_new0(lingering_sockets, 1);
    self->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
    return self;
}

static void close_socket(lingering_sockets *self, lingering_socket *socket) {
    epoll_ctl(self->epoll_fd, EPOLL_CTL_DEL, socket->fd, NULL);
    close(socket->fd);
    g_queue_unlink(&self->sockets, &socket->link);
    g_free(socket);
}

static void close_expired_sockets(lingering_sockets *self, int64_t now) {
    while (self->sockets.length > 0) {
        lingering_socket *oldest = g_queue_peek_head(&self->sockets);
        if (oldest->deadline > now) {
            return;
        }
        close_socket(self, oldest);
    }
}

void lingering_sockets_free(lingering_sockets *self) {
    close_expired_sockets(self, INT64_MAX);
    close(self->epoll_fd);
    g_free(self);
}

int lingering_sockets_fd(const lingering_sockets *self) {
    return self->epoll_fd;
}

bool lingering_sockets_is_empty(const lingering_sockets *self) {
    return self->sockets.length == 0;
}

void lingering_sockets_add(lingering_sockets *self, int fd, int64_t now) {
    if (self->sockets.length == MAX_LINGERING_SOCKETS) {
        close_socket(self, g_queue_peek_head(&self->sockets));
    }
    int duplicate = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    if (duplicate < 0) {
        return; /* With no descriptor to spare, the socket closes at once. */
    }
    lingering_socket *socket = g_new(lingering_socket, 1);
    *socket = (lingering_socket){
        .link.data = socket,
        .fd = duplicate,
        .deadline = now + LINGER_SECONDS * G_TIME_SPAN_SECOND,
    };
    g_queue_push_tail_link(&self->sockets, &socket->link);
    struct epoll_event event = {.events = EPOLLIN, .data.ptr = socket};
    epoll_ctl(self->epoll_fd, EPOLL_CTL_ADD, duplicate, &event);
}

void lingering_sockets_drain(lingering_sockets *self, int64_t now) {
    struct epoll_event events[MAX_LINGERING_SOCKETS];
    int count = epoll_wait(self->epoll_fd, events, MAX_LINGERING_SOCKETS, 0);
    for (int i = 0; i < count; i++) {
        lingering_socket *socket = events[i].data.ptr;
        ssize_t size =
            recv(socket->fd, self->discard_buffer, sizeof self->discard_buffer, MSG_DONTWAIT);
        bool has_failed = size < 0 && errno != EAGAIN && errno != EINTR;
        if (size == 0 || has_failed) {
            close_socket(self, socket);
        }
    }
    close_expired_sockets(self, now);
}
