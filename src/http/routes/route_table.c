/* The table of routes. To add one, add a row here and describe it in openapi.yaml.
 *
 * `on_loop` runs on the event loop, and must not block. If it is absent or gives no reply,
 * `on_pool` runs on a pool of threads, and may block. A route needs an API key, if the server has
 * any, unless its `access` makes it public or also accepts a link: a URL that is signed for one
 * job. `query_names` lists all that the query may have; without it, the query is left to the
 * handler. With `is_monitoring`, successes are logged at the debug level. */
#include "http/routes/route_table.h"

#include "http/routes/asset_routes.h"
#include "http/routes/documents.h"
#include "http/routes/job_routes.h"
#include "http/routes/monitoring_routes.h"
#include "http/routes/picture_routes.h"
#include "http/routes/render_routes.h"

static const char *const NO_QUERY[] = {NULL};
static const char *const JOB_LIST_QUERY[] = {"status", "limit", "cursor", NULL};

/* The members that several rows share. */
#define PICTURE_ROUTE                                                    \
    .on_loop = handle_get_cached_picture, .on_pool = handle_get_picture, \
    .access = ACCESS_KEY_OR_PICTURE_LINK
#define PUBLIC_DOCUMENT_ROUTE .on_loop = handle_get_document, .access = ACCESS_PUBLIC
#define HEALTH_CHECK_ROUTE .access = ACCESS_PUBLIC, .is_monitoring = true

const route ROUTES[] = {
    {"GET", "/v1/jobs/{id}/tile.{format}", PICTURE_ROUTE},
    {"GET", "/v1/jobs/{id}/zoom/{z}/{x}/{y}.png", PICTURE_ROUTE},
    {"GET", "/v1/jobs/{id}/layout.json", PICTURE_ROUTE},
    {"GET", "/v1/jobs/{id}/preflight", PICTURE_ROUTE},

    {"GET", "/v1/render.{format}", .on_pool = handle_render_from_query},
    {"POST", "/v1/render.{format}", .on_pool = handle_render_from_body, .body = BODY_SPEC},

    {"GET", "/v1/jobs", .on_pool = handle_list_jobs, .query_names = JOB_LIST_QUERY},
    {"POST", "/v1/jobs", .on_pool = handle_create_job, .body = BODY_SPEC, .query_names = NO_QUERY},
    {"GET", "/v1/jobs/{id}", .on_pool = handle_get_job, .query_names = NO_QUERY},
    {"DELETE", "/v1/jobs/{id}", .on_pool = handle_delete_job, .query_names = NO_QUERY},
    {"POST", "/v1/jobs/{id}/cancel", .on_pool = handle_cancel_job, .query_names = NO_QUERY},
    {"GET", "/v1/jobs/{id}/events", .on_pool = handle_get_job_events,
     .access = ACCESS_KEY_OR_EVENT_LINK, .query_names = NO_QUERY},

    {"POST", "/v1/assets", .on_pool = handle_create_asset, .body = BODY_UPLOAD,
     .query_names = NO_QUERY},
    {"GET", "/v1/assets/{id}", .on_pool = handle_get_asset, .query_names = NO_QUERY},
    {"DELETE", "/v1/assets/{id}", .on_pool = handle_delete_asset, .query_names = NO_QUERY},

    {"GET", "/v1/catalog", .on_loop = handle_get_document, .query_names = NO_QUERY},

    {"GET", "/healthz", .on_loop = handle_get_health, HEALTH_CHECK_ROUTE},
    {"GET", "/readyz", .on_loop = handle_get_readiness, HEALTH_CHECK_ROUTE},
    {"GET", "/metrics", .on_loop = handle_get_metrics, .is_monitoring = true},

    {"GET", "/", PUBLIC_DOCUMENT_ROUTE},
    {"GET", "/reference", PUBLIC_DOCUMENT_ROUTE},
    {"GET", "/static/*", PUBLIC_DOCUMENT_ROUTE},
    {"GET", "/openapi.yaml", PUBLIC_DOCUMENT_ROUTE},
    {"GET", "/openapi.json", PUBLIC_DOCUMENT_ROUTE},
};

const size_t ROUTE_COUNT = G_N_ELEMENTS(ROUTES);
