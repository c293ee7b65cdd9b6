/* The transport's callbacks, which take every request of the API through the same steps.
 *
 * As soon as the headers have arrived, and before any body is read, a request must pass four
 * checks: its Host and Origin, its method and path, its API key or its URL's signature, and the
 * names in its query. Once the body has arrived, its route's handlers run: first `on_loop`, on the
 * event loop's thread, and if that gives no reply, `on_pool`, on a pool of threads that may block.
 * Whatever the reply is, it gets the CORS headers, and is counted and logged. */
#include "http/dispatch.h"

#include "http/access.h"
#include "http/http_metrics.h"
#include "http/router.h"
#include "http/transport/body.h"
#include "jobs/telemetry/log.h"

#include <microhttpd.h>
#include <string.h>

/* CORS: the headers that tell a browser what a page from another origin may send and read. */

#define CORS_ALLOWED_HEADERS                                                                 \
    "Authorization, Content-Type, Idempotency-Key, Prefer, Range, If-Match, If-None-Match, " \
    "If-Range, Last-Event-ID, X-Request-Id, *"
#define CORS_EXPOSED_HEADERS                                                        \
    "Location, Content-Location, ETag, Retry-After, Accept-Ranges, Content-Range, " \
    "WWW-Authenticate, X-Request-Id"
/* The longest that Chromium honours. */
#define CORS_PREFLIGHT_CACHE_SECONDS "7200"

static void add_cors_headers(void *context, const http_request *http, http_reply *reply) {
    const api_context *api = context;
    const char *origin = http->headers[HEADER_ORIGIN];
    if (access_has_origins(api->access)) {
        reply_add_header(reply, MHD_HTTP_HEADER_VARY, "Origin");
    }
    if (access_allows_origin(api->access, origin)) {
        reply_add_header(reply, MHD_HTTP_HEADER_ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        reply_add_header(reply, "Access-Control-Expose-Headers", CORS_EXPOSED_HEADERS);
    }
}

/* OPTIONS lists a path's methods, and needs no key. With an Origin it is a browser's preflight. */
static http_reply *answer_options(const api_request *request) {
    g_autofree char *methods = router_allowed_methods(request->api, request->http->url.path);
    if (!methods) {
        return router_refuse(request);
    }
    http_reply *reply = reply_empty(MHD_HTTP_NO_CONTENT);
    reply_add_header(reply, MHD_HTTP_HEADER_ALLOW, methods);
    if (request->http->headers[HEADER_ORIGIN]) {
        reply_add_header(reply, "Access-Control-Allow-Methods", methods);
        reply_add_header(reply, "Access-Control-Allow-Headers", CORS_ALLOWED_HEADERS);
        reply_add_header(reply, "Access-Control-Max-Age", CORS_PREFLIGHT_CACHE_SECONDS);
    }
    return reply;
}

/* Accepting a request */

static body_policy body_policy_for(route_body body, const gasket_limits *limits) {
    if (body == BODY_SPEC) {
        return (body_policy){
            .is_kept = true,
            .max_bytes = limits->spec_bytes,
            .too_large_code = "spec_too_large",
            .too_large_noun = "spec",
            .too_large_advice = "Send large art to /v1/assets, and name it by its id.",
        };
    }
    if (body == BODY_UPLOAD) {
        return (body_policy){
            .is_kept = true,
            .accepts_form = true,
            .max_bytes = limits->upload_bytes,
            .too_large_code = "upload_too_large",
            .too_large_noun = "file",
            .too_large_advice = "Simplify it or scale it down.",
        };
    }
    return (body_policy){
        .max_bytes = SMALL_BODY_BYTES,
        .too_large_code = "body_too_large",
        .too_large_noun = "body",
        .too_large_advice = "This route needs none.",
    };
}

/* Returns NULL if the request may go on to its route, or else its reply. The owner starts as "",
 * which is the one owner on a server with no keys. */
static http_reply *check_head(void *context, http_request *http) {
    const api_context *api = context;
    api_request *request = g_new(api_request, 1);
    *request = (api_request){.api = api, .http = http, .owner = ""};
    http->application_state = request;

    http_reply *refusal = access_check_host_and_origin(api->access, http);
    if (refusal) {
        return refusal;
    }
    if (strcmp(http->method, MHD_HTTP_METHOD_OPTIONS) == 0) {
        return answer_options(request);
    }
    if (!router_match(request)) {
        return router_refuse(request);
    }
    refusal = access_authenticate(api->access, request);
    if (refusal) {
        return refusal;
    }
    http->body_policy = body_policy_for(request->route->body, &api->limits);
    return router_check_query(request);
}

/* Running its route */

static http_reply *handle_on_loop(http_request *http) {
    api_request *request = http->application_state;
    if (!request->route->on_loop) {
        return NULL;
    }
    return request->route->on_loop(request);
}

static http_reply *handle_on_pool(http_request *http) {
    api_request *request = http->application_state;
    g_assert(request->route->on_pool);
    http_reply *refusal = body_unwrap_form(http); /* cuts a multipart form down to its file */
    if (refusal) {
        return refusal;
    }
    return request->route->on_pool(request);
}

/* Ending it */

/* Health checks and /metrics are polled so often that their successes would flood the log. */
static log_level request_log_level(const route *matched_route, unsigned status) {
    if (status == MHD_HTTP_SERVICE_UNAVAILABLE) {
        return LOG_LEVEL_WARNING;
    }
    if (status >= MHD_HTTP_INTERNAL_SERVER_ERROR) {
        return LOG_LEVEL_ERROR;
    }
    if (matched_route && matched_route->is_monitoring && status < MHD_HTTP_BAD_REQUEST) {
        return LOG_LEVEL_DEBUG;
    }
    return LOG_LEVEL_INFO;
}

/* The log leaves out a field whose text is NULL. */
static const char *null_if_empty(const char *text) {
    return text && *text ? text : NULL;
}

static void record_request(void *context, const http_request *http, const reply_summary *summary,
                           const char *client_address) {
    const api_context *api = context;
    const api_request *request = http->application_state; /* NULL if check_head never ran */
    const route *matched_route = request ? request->route : NULL;
    const char *owner = request ? request->owner : NULL;
    int64_t microseconds = g_get_monotonic_time() - http->started_at;
    http_metrics_count_request(api->metrics, matched_route, summary->status, microseconds);
    /* The query stays out of the log, since a signature in it is as good as a key. */
    log_event(request_log_level(matched_route, summary->status), "request",
              LOG_TEXT("request_id", http->id), LOG_TEXT("method", null_if_empty(http->method)),
              LOG_TEXT("path", http->url.path), LOG_NUMBER("status", summary->status),
              LOG_TEXT("code", null_if_empty(summary->problem_code)),
              LOG_NUMBER("bytes", summary->body_bytes), LOG_NUMBER("microseconds", microseconds),
              LOG_TEXT("client", client_address), LOG_TEXT("owner", null_if_empty(owner)));
}

/* A route may have asked the service to call back when a job changes (`job_waiter`), or when a
 * picture or an upload is ready (`result_waiter`). Canceling blocks until the callback, if it is
 * running, has returned. The job's goes first, because its callback may be about to ask for a
 * picture and set the other. */
static void free_api_request(void *application_state) {
    api_request *request = application_state;
    if (request->job_waiter) {
        service_cancel_wait(request->api->jobs, request->job_waiter);
    }
    if (request->result_waiter) {
        service_cancel_wait(request->api->jobs, request->result_waiter);
    }
    if (request->free_route_state) {
        request->free_route_state(request);
    }
    for (size_t i = 0; i < MAX_PATH_PARAMETERS; i++) {
        g_free(request->path_values[i]);
    }
    g_free(request);
}

http_application dispatch_application(api_context *api) {
    return (http_application){
        .context = api,
        .check_head = check_head,
        .handle_on_loop = handle_on_loop,
        .handle_on_pool = handle_on_pool,
        .add_headers = add_cors_headers,
        .record = record_request,
        .free_state = free_api_request,
    };
}
