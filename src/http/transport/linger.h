/* Sockets whose request was refused before all of it had come.
 *
 * Closing one at once would reset it, and a client that is still sending would see a broken pipe in
 * place of the reply. So what it sends is read and thrown away for a few seconds. */
#ifndef HTTP_TRANSPORT_LINGER_H
#define HTTP_TRANSPORT_LINGER_H

#include <stdbool.h>
#include <stdint.h>

enum { LINGER_MAX_SOCKETS = 128 };

typedef struct lingerers lingerers;

lingerers *linger_new(void);
void linger_free(lingerers *self);

/* Readable when linger_run has something to read. */
int linger_fd(const lingerers *self);
bool linger_is_empty(const lingerers *self);

/* Keeps a copy of the descriptor. */
void linger_add(lingerers *self, int fd, int64_t now);

/* Reads what has come, and closes the sockets that have ended or had their time. */
void linger_run(lingerers *self, int64_t now);

#endif
