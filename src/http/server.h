/* The HTTP server, which offers the job service as a web API and serves the studio's pages. */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "http/transport/transport.h"
#include "jobs/service.h"

typedef struct server_config {
    const struct access_rules *access; /* API keys, hosts and origins; must outlive the server */
    gasket_limits limits;              /* on the sizes of specs, uploads and pictures */
    transport_limits transport;        /* on connections, their memory and their time */
    uint64_t wait_seconds;  /* the longest that `Prefer: wait` may hold a reply for a job to end */
    json_t *catalog_limits; /* all the limits, as /v1/catalog shows them to clients */
} server_config;

typedef struct server server;

server_config server_config_default(void);

/* Serves the listening socket `listener` from threads of its own. The socket is closed when the
 * server is freed, or if it fails to start. SIGPIPE must be ignored. */
server *server_start(const server_config *config, int listener, service *jobs, gasket_error *error);

/* Stops accepting, lets the replies under way finish, and closes every connection. Call
 * service_drain first, which ends the running work, so that no request is still waiting for it. */
void server_free(server *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(server, server_free)

#endif
