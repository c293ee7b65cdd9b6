/* The routes, as one table. */
#ifndef HTTP_ROUTES_ROUTES_H
#define HTTP_ROUTES_ROUTES_H

#include "http/transport/request.h"

/* Who may use a route on a server that has keys. */
typedef enum route_access {
    OPEN_TO_KEYS,
    OPEN_TO_ALL,
    OPEN_TO_PICTURE_LINKS, /* and to keys */
    OPEN_TO_EVENT_LINKS,   /* and to keys */
} route_access;

typedef enum route_body { BODY_NONE, BODY_SPEC, BODY_UPLOAD } route_body;

typedef reply *route_step(request *asked);

typedef struct route {
    const char *method; /* GET serves HEAD too */
    const char *path;   /* {name} captures part of a segment, and a last * all the rest */
    /* Runs on a helper. Returns NULL if a callback will answer. */
    route_step *handle;
    /* Runs first, on the loop, so it must not block. Returns NULL to pass on to `handle`. */
    route_step *handle_at_once;
    route_access access;
    route_body body;
    const char *const *parameters; /* that the query may have; with NULL, the route checks them */
    bool is_probe;                 /* asked so often that it is logged only at the debug level */
} route;

extern const route ROUTES[];
extern const size_t ROUTE_COUNT;

/* Sets the request's route and captures. Returns NULL, or else the 404 or 405 to give. */
reply *route_find(request *asked);

/* NULL if the route takes every parameter of the query, or else the refusal. */
reply *route_check_query(const request *asked);

/* The methods that a path has, for `Allow`: "" if it has none. The caller frees it. */
char *route_methods(const char *path);

/* Reads the body as a spec. */
gasket_spec *body_spec(const request *asked, gasket_error *error);

/* Queues a spec for the request's owner, under its Idempotency-Key if it is a POST. */
job *submit_spec(const request *asked, const gasket_spec *spec, bool is_awaited,
                 gasket_error *error);

route_step create_job, list_jobs, get_job, cancel_job, delete_job, watch_job;
route_step cached_picture, get_picture, render_body, render_query;
route_step create_asset, get_asset, delete_asset;
route_step get_document, get_health, get_readiness, get_metrics;

#endif
