/* Starts and stops the transport: the thread that serves every HTTP connection. */
#ifndef HTTP_TRANSPORT_EVENT_LOOP_H
#define HTTP_TRANSPORT_EVENT_LOOP_H

#include "base/error.h"
#include "http/transport/transport.h"

typedef struct http_event_loop http_event_loop;

/* Serves the listening socket `listener` from threads of its own, and passes each request to
 * `application`, the set of callbacks that answer it. The socket is closed when the loop is freed,
 * or if it fails to start. SIGPIPE must be ignored. */
http_event_loop *http_event_loop_start(int listener, transport_limits limits,
                                       http_application application, gasket_error *error);

/* Stops accepting, gives the replies under way `limits.drain_seconds` to finish, and closes every
 * connection. When it returns, the application will not be called again. */
void http_event_loop_free(http_event_loop *self);

#endif
