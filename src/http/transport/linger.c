#include "http/transport/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

enum { LINGER_SECONDS = 10 };

typedef struct lingerer {
    GList link;
    int fd;
    int64_t deadline;
} lingerer;

struct lingerers {
    int epoll;
    GQueue sockets; /* oldest first */
    char discard[64 << 10];
};

lingerers *linger_new(void) {
    lingerers *self = g_new0(lingerers, 1);
    self->epoll = epoll_create1(EPOLL_CLOEXEC);
    return self;
}

static void let_go(lingerers *self, lingerer *socket) {
    epoll_ctl(self->epoll, EPOLL_CTL_DEL, socket->fd, NULL);
    close(socket->fd);
    g_queue_unlink(&self->sockets, &socket->link);
    g_free(socket);
}

static void let_go_until(lingerers *self, int64_t now) {
    for (lingerer *oldest = g_queue_peek_head(&self->sockets); oldest && oldest->deadline <= now;
         oldest = g_queue_peek_head(&self->sockets)) {
        let_go(self, oldest);
    }
}

void linger_free(lingerers *self) {
    let_go_until(self, INT64_MAX);
    close(self->epoll);
    g_free(self);
}

int linger_fd(const lingerers *self) {
    return self->epoll;
}

bool linger_is_empty(const lingerers *self) {
    return self->sockets.length == 0;
}

void linger_add(lingerers *self, int fd, int64_t now) {
    if (self->sockets.length == LINGER_MAX_SOCKETS) {
        let_go(self, g_queue_peek_head(&self->sockets));
    }
    int copy = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    if (copy < 0) {
        return;
    }
    lingerer *socket = g_new(lingerer, 1);
    *socket = (lingerer){{.data = socket}, copy, now + LINGER_SECONDS * G_TIME_SPAN_SECOND};
    g_queue_push_tail_link(&self->sockets, &socket->link);
    epoll_ctl(self->epoll, EPOLL_CTL_ADD, copy, &(struct epoll_event){EPOLLIN, {.ptr = socket}});
}

void linger_run(lingerers *self, int64_t now) {
    struct epoll_event events[LINGER_MAX_SOCKETS];
    int count = epoll_wait(self->epoll, events, LINGER_MAX_SOCKETS, 0);
    for (int i = 0; i < count; i++) {
        lingerer *socket = events[i].data.ptr;
        ssize_t size = recv(socket->fd, self->discard, sizeof self->discard, MSG_DONTWAIT);
        if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR)) {
            let_go(self, socket);
        }
    }
    let_go_until(self, now);
}
