/* The types that the routes are written with: a route, the request that its functions receive, and
 * what all requests share. The table of routes is in routes/route_table.c. */
#ifndef HTTP_API_H
#define HTTP_API_H

#include "http/transport/http_request.h"
#include "http/transport/reply.h"
#include "jobs/service.h"

/* What a request needs in order to use a route, on a server that has API keys. A signed link is a
 * URL with a `sig` in its query, which stands in for the key for one job. */
typedef enum route_access {
    ACCESS_KEY,
    ACCESS_KEY_OR_PICTURE_LINK, /* a link that is signed for the job's pictures */
    ACCESS_KEY_OR_EVENT_LINK,   /* a link that is signed for the job's stream of progress events */
    ACCESS_PUBLIC,
} route_access;

/* What a route reads from the request's body. That decides how large the body may be. */
typedef enum route_body { BODY_NONE, BODY_SPEC, BODY_UPLOAD } route_body;

struct api_request;

/* Returns a new reply, which the transport sends and frees. */
typedef http_reply *route_handler(struct api_request *request);

/* A route has one of the two handlers, or both. */
typedef struct route {
    const char *method; /* GET serves HEAD too */
    const char *path;   /* {name} matches text within one segment, and a final * all the rest */
    /* Runs first, on the event loop (the one thread that serves all sockets), and must not block.
     * If it returns NULL, `on_pool` runs. */
    route_handler *on_loop;
    /* Runs on the thread pool. It returns NULL if a callback will answer, with deferred_answer. */
    route_handler *on_pool;
    route_access access;
    route_body body;
    /* The names that the query may have, ending with NULL. With no list, the query is not checked
     * before the handlers run. */
    const char *const *query_names;
    bool is_monitoring; /* it is polled so often that its successes are logged at the debug level */
} route;

/* What all requests share. Any thread may use it. */
typedef struct api_context {
    const route *routes;
    size_t route_count;
    service *jobs; /* the service: it stores and runs jobs, and renders their pictures */
    gasket_limits limits;
    uint64_t max_wait_seconds;         /* the longest that `Prefer: wait` holds a reply */
    const struct access_rules *access; /* API keys, and the allowed hosts and origins */
    struct document_table *documents;  /* the studio's files, and others that never change */
    struct http_metrics *metrics;
} api_context;

enum { MAX_PATH_PARAMETERS = 4 };

/* An HTTP request, with what the API has learned about it. It is freed with the HTTP request. */
typedef struct api_request {
    const api_context *api;
    http_request *http;
    const route *route;                     /* NULL if none matches */
    char *path_values[MAX_PATH_PARAMETERS]; /* read them with router_path_parameter */
    /* Whose jobs and uploads it may see: the name of its API key, "" on a server with no keys, or
     * NULL for a signed link, whose signature has already been checked against the job. */
    const char *owner;

    /* When a route asks the service to call back, it gets an id by which to cancel that, and keeps
     * it here; 0 means none. Both are canceled before the request is freed. */
    waiter_id job_waiter;    /* for a job to change */
    waiter_id result_waiter; /* for a picture or an upload */

    /* For a route that keeps more than that between callbacks. `free_route_state` runs after the
     * last callback, on the thread pool. */
    void *route_state;
    void (*free_route_state)(struct api_request *request);
} api_request;

#endif
