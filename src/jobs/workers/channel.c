/* Frames messages on a stream socket: a header with the type and the size, and then the bytes. */
#include "jobs/workers/channel.h"

#include "store/error_codec.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

typedef struct channel_header {
    uint32_t type, size;
} channel_header;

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
    if (size > UINT32_MAX) {
        return false;
    }
    channel_header header = {.type = type, .size = (uint32_t)size};
    if (!send_all(socket, (const char *)&header, sizeof header)) {
        return false;
    }
    return send_all(socket, bytes, size);
}

bool channel_send_error(int socket, const gasket_error *error) {
    g_autofree char *text = error_encode(error);
    return channel_send(socket, MESSAGE_FAILED, text, strlen(text));
}

bool channel_receive(int socket, channel_message *message) {
    channel_message_clear(message);
    channel_header header;
    if (!receive_all(socket, (char *)&header, sizeof header)) {
        return false;
    }
    /* A corrupted worker may claim any size, and that must not abort the service. */
    char *bytes = g_try_malloc((size_t)header.size + 1);
    if (!bytes) {
        return false;
    }
    bytes[header.size] = '\0';
    *message = (channel_message){.type = header.type, .bytes = bytes, .size = header.size};
    return receive_all(socket, bytes, header.size);
}

bool channel_has_input(int socket, int milliseconds) {
    struct pollfd file = {.fd = socket, .events = POLLIN};
    return TEMP_FAILURE_RETRY(poll(&file, 1, milliseconds)) > 0;
}

void channel_message_clear(channel_message *self) {
    g_free(self->bytes);
    *self = (channel_message){0};
}
