/* Closes sockets gently after a request was refused before all of it had arrived.
 *
 * Closing a socket that has unread data resets the connection, and a client that is still sending
 * then sees a broken pipe in place of the reply. So the socket stays open for some seconds, and
 * what arrives is read and thrown away. Apache and nginx call this a lingering close.
 *
 * Only the event loop uses this. Times are microseconds, by g_get_monotonic_time. */
#ifndef HTTP_TRANSPORT_LINGERING_CLOSE_H
#define HTTP_TRANSPORT_LINGERING_CLOSE_H

#include <stdbool.h>
#include <stdint.h>

/* Adding one more closes the oldest. */
enum { MAX_LINGERING_SOCKETS = 128 };

typedef struct lingering_sockets lingering_sockets;

lingering_sockets *lingering_sockets_new(void);

/* Closes those that are still open. */
void lingering_sockets_free(lingering_sockets *self);

/* A descriptor to poll, which is readable when any of the sockets is. */
int lingering_sockets_fd(const lingering_sockets *self);
bool lingering_sockets_is_empty(const lingering_sockets *self);

/* Keeps the socket open through a duplicate of `fd`, so the caller still closes `fd` itself. */
void lingering_sockets_add(lingering_sockets *self, int fd, int64_t now);

/* Discards what has arrived, and closes each socket whose client is done or whose time is up. */
void lingering_sockets_drain(lingering_sockets *self, int64_t now);

#endif
