/* Puts the HTTP server together from its three parts:
 *
 *     transport/   sockets, threads, timeouts and bodies; knows nothing of any route
 *     dispatch.c   for each request: checks access, finds the route, runs it and logs it
 *     routes/      the table of routes, and what each of them does
 */
#include "http/server.h"

#include "http/dispatch.h"
#include "http/http_metrics.h"
#include "http/routes/documents.h"
#include "http/routes/route_table.h"
#include "http/transport/event_loop.h"

struct server {
    api_context api;
    http_event_loop *loop;
};

server_config server_config_default(void) {
    return (server_config){
        .limits = gasket_limits_default(),
        .transport.connections = 4096,
        .transport.buffer_bytes = UINT64_C(256) << 20, /* for all request bodies at once */
        .transport.client_seconds = 20,                /* how far a slow client may fall behind */
        .transport.idle_seconds = 75,                  /* between requests, as in nginx */
        .wait_seconds = 600,
    };
}

server *server_start(const server_config *config, int listener, service *jobs,
                     gasket_error *error) {
    server *self = g_new0(server, 1);
    self->api = (api_context){
        .routes = ROUTES,
        .route_count = ROUTE_COUNT,
        .jobs = jobs,
        .limits = config->limits,
        .max_wait_seconds = config->wait_seconds,
        .access = config->access,
        .documents = document_table_new(config->catalog_limits),
        .metrics = http_metrics_new(ROUTES, ROUTE_COUNT),
    };
    /* The transport calls dispatch.c, its `application`, for each request. */
    self->loop =
        http_event_loop_start(listener, config->transport, dispatch_application(&self->api), error);
    if (!self->loop) {
        server_free(self);
        return NULL;
    }
    return self;
}

void server_free(server *self) {
    if (!self) {
        return;
    }
    http_event_loop_free(self->loop);
    http_metrics_free(self->api.metrics);
    document_table_free(self->api.documents);
    g_free(self);
}
