/* The HTTP server, which offers the job service as a web API and serves the studio's pages. */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "http/transport/transport.h"
#include "jobs/service.h"

typedef struct server_config {
    const struct access_rules *access; /* must outlive the server */
    gasket_limits limits;
    transport_limits transport;
    uint64_t wait_seconds;  /* the most that `Prefer: wait` is granted */
    json_t *catalog_limits; /* the `limits` that /v1/catalog shows */
} server_config;

typedef struct server server;

server_config server_config_default(void);

/* Serves the listening socket `listener` from threads of its own. The socket is closed when the
 * server is freed, or if it fails to start. SIGPIPE must be ignored. */
server *server_start(const server_config *config, int listener, service *jobs, gasket_error *error);

/* Stops accepting, lets the replies under way finish, and closes every connection. Drain the
 * service first, so that no request is still waiting for it. */
void server_free(server *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(server, server_free)

#endif
