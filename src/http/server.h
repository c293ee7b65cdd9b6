/* The HTTP face of the service. */
#ifndef HTTP_SERVER_H
#define HTTP_SERVER_H

#include "jobs/service.h"

/* It, and all that it points to, must outlive the server. */
typedef struct server_config {
    const struct access_rules *access;
    gasket_limits limits;
    json_t *catalog_limits;
    uint64_t connections;
    uint64_t buffer_bytes;   /* of all request bodies in memory at once */
    uint64_t client_seconds; /* for a request's head to arrive, and a transfer's head start */
    uint64_t idle_seconds;   /* of silence on an open connection */
    uint64_t wait_seconds;   /* the most that `Prefer: wait` is given */
    uint64_t drain_seconds;  /* for replies under way to finish */
} server_config;

typedef struct server server;

server_config server_config_default(void);

/* Serves `listener`, which it takes, from threads of its own. SIGPIPE must be ignored. */
server *server_start(const server_config *config, int listener, service *jobs, gasket_error *error);

/* Stops accepting, lets the replies under way finish, and closes every connection. Drain the
 * service first, so that no request is still waiting for it. */
void server_free(server *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(server, server_free)

#endif
