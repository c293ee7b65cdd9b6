#include "jobs/workers/channel.h"

#include "store/job.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

typedef struct header {
    uint32_t type, size;
} header;

static bool send_all(int socket, const char *bytes, size_t size) {
    while (size > 0) {
        ssize_t sent = TEMP_FAILURE_RETRY(send(socket, bytes, size, MSG_NOSIGNAL));
        if (sent <= 0) {
            return false;
        }
        bytes += sent;
        size -= (size_t)sent;
    }
    return true;
}

static bool receive_all(int socket, char *bytes, size_t size) {
    while (size > 0) {
        ssize_t received = TEMP_FAILURE_RETRY(recv(socket, bytes, size, MSG_WAITALL));
        if (received <= 0) {
            return false;
        }
        bytes += received;
        size -= (size_t)received;
    }
    return true;
}

bool channel_send(int socket, message_type type, const void *bytes, size_t size) {
    header head = {type, (uint32_t)size};
    return size <= UINT32_MAX && send_all(socket, (const char *)&head, sizeof head) &&
           send_all(socket, bytes, size);
}

bool channel_send_error(int socket, const gasket_error *error) {
    g_autofree char *text = error_encode(error);
    return channel_send(socket, MESSAGE_FAILED, text, strlen(text));
}

bool channel_receive(int socket, message *received) {
    message_clear(received);
    header head;
    if (!receive_all(socket, (char *)&head, sizeof head)) {
        return false;
    }
    *received = (message){head.type, g_try_malloc((size_t)head.size + 1), head.size};
    if (!received->bytes) {
        return false;
    }
    received->bytes[head.size] = '\0';
    return receive_all(socket, received->bytes, head.size);
}

bool channel_await(int socket, int milliseconds) {
    struct pollfd file = {socket, POLLIN, 0};
    return TEMP_FAILURE_RETRY(poll(&file, 1, milliseconds)) > 0;
}

void message_clear(message *self) {
    g_free(self->bytes);
    *self = (message){0};
}
