/* The routes under /v1/jobs, except those for pictures. All of them run on the thread pool, since
 * they read or write the store.
 *
 * A client has two ways to follow a job without polling. With `Prefer: wait=N`, the reply is held
 * until the job ends or N seconds pass. With /events, each change is sent as a server-sent event.
 * Either way the handler returns at once, and the service calls back whenever the job changes. The
 * callback reaches the suspended connection through the deferred_* functions, which any thread may
 * call. */
#include "http/routes/job_routes.h"

#include "base/json_text.h"
#include "base/number_text.h"
#include "http/router.h"
#include "http/transport/deferred.h"
#include "jobs/telemetry/log.h"
#include "spec/spec.h"

#include <math.h>
#include <microhttpd.h>
#include <string.h>

enum { DEFAULT_JOBS_PER_PAGE = 50, MAX_JOBS_PER_PAGE = 1000, MAX_IDEMPOTENCY_KEY_BYTES = 255 };

/* The job that the path names. The caller frees it. */
static job *load_requested_job(const api_request *request, gasket_error *error) {
    const char *id = router_path_parameter(request, "id");
    return service_get(request->api->jobs, request->owner, id, error);
}

static http_reply *job_reply(const api_request *request, const job *item, unsigned status) {
    g_autofree char *text = service_job_json(request->api->jobs, item);
    return reply_text(status, "application/json", g_strconcat(text, "\n", NULL));
}

/* Prefer: wait */

/* The seconds that `Prefer: wait=N` asks for, within the server's limit, or 0. RFC 7240 has a
 * server ignore any preference that it cannot read. */
static uint64_t preferred_wait_seconds(const api_request *request) {
    const char *header = request->http->headers[HEADER_PREFER];
    if (!header) {
        return 0;
    }
    g_auto(GStrv) preferences = g_strsplit_set(header, ",;", -1);
    for (char **preference = preferences; *preference; preference++) {
        g_strdelimit(*preference, "\"", ' '); /* the value may be in quotes */
        g_auto(GStrv) parts = g_strsplit(*preference, "=", 2);
        if (g_strv_length(parts) != 2 || g_ascii_strcasecmp(g_strstrip(parts[0]), "wait") != 0) {
            continue;
        }
        double seconds = 0;
        if (number_read(parts[1], &seconds) && seconds > 0) {
            return (uint64_t)fmin(ceil(seconds), (double)request->api->max_wait_seconds);
        }
    }
    return 0;
}

/* The reply to getting or creating a job. Creating gives 201 if the client asked to wait and the
 * job has ended, and 202 otherwise. */
static http_reply *job_state_reply(const api_request *request, const job *item) {
    if (request_is_get_or_head(request->http)) {
        return job_reply(request, item, MHD_HTTP_OK);
    }
    bool is_complete = job_has_ended(item) && preferred_wait_seconds(request) > 0;
    http_reply *reply =
        job_reply(request, item, is_complete ? MHD_HTTP_CREATED : MHD_HTTP_ACCEPTED);
    g_autofree char *location = g_strconcat("/v1/jobs/", item->id, NULL);
    reply_add_header(reply, MHD_HTTP_HEADER_LOCATION, location);
    return reply;
}

/* Answers when the job ends. Until then it keeps the job's latest state as the fallback, which is
 * the reply that the client gets if its time runs out. */
static void on_awaited_job_changed(void *context, const job *item, const gasket_error *error) {
    api_request *request = context;
    if (item && job_has_ended(item)) {
        deferred_answer(request->http, job_state_reply(request, item));
    } else if (item) {
        deferred_set_fallback(request->http, job_state_reply(request, item),
                              preferred_wait_seconds(request));
    } else if (error->failure == GASKET_NOT_FOUND) {
        deferred_answer(request->http, reply_error(error)); /* The job was deleted. */
    } else {
        /* The service can no longer watch the job, for instance because it is stopping. The job is
         * safe in the store, so the client gets its last known state and not an error. */
        deferred_answer_with_fallback(request->http);
    }
}

/* Returns the reply, or NULL if the request is to wait for the job. Only a share of the connections
 * may wait at once, and WAIT_OPTIONAL, for a client that could poll, gets a smaller one. */
static http_reply *reply_or_wait(api_request *request, const job *item) {
    uint64_t seconds = preferred_wait_seconds(request);
    http_reply *reply = job_state_reply(request, item);
    if (job_has_ended(item) || seconds == 0) {
        return reply;
    }
    if (!request_begin_wait(request->http, WAIT_OPTIONAL, NULL)) {
        return reply; /* Too many are waiting, and a preference need not be honoured. */
    }
    deferred_set_fallback(request->http, reply, seconds);
    request->job_waiter = service_watch(request->api->jobs, request->owner, item->id,
                                        on_awaited_job_changed, request);
    return NULL;
}

/* Creating a job */

gasket_spec *parse_spec_body(const api_request *request, gasket_error *error) {
    const GString *body = request->http->body;
    gasket_spec_options options = {.limits = request->api->limits};
    return gasket_spec_parse(body->str, body->len, &options, error);
}

static bool check_idempotency_key(const char *key, gasket_error *error) {
    if (!*key || strlen(key) > MAX_IDEMPOTENCY_KEY_BYTES || !g_utf8_validate(key, -1, NULL)) {
        return error_set(error, GASKET_UNREADABLE, "bad_idempotency_key", NULL,
                         "Idempotency-Key must be from 1 to %d bytes of text, such as a UUID.",
                         MAX_IDEMPOTENCY_KEY_BYTES);
    }
    return true;
}

job *submit_request_job(const api_request *request, const gasket_spec *spec, bool is_awaited,
                        gasket_error *error) {
    const http_request *http = request->http;
    submission new_job = {.owner = request->owner, .spec = spec, .is_awaited = is_awaited};
    if (request_is_get_or_head(http)) {
        new_job.reuses_equal = true; /* repeating a GET finds the same job */
    } else {
        /* A repeated key must come with the same request. The bodies are compared and not the
         * specs, since a spec with no seed gets a new one each time that it is parsed. */
        new_job.idempotency_key = http->headers[HEADER_IDEMPOTENCY_KEY];
        new_job.body = http->body->str;
        new_job.body_size = http->body->len;
    }
    if (new_job.idempotency_key && !check_idempotency_key(new_job.idempotency_key, error)) {
        return NULL;
    }
    job *item = service_submit(request->api->jobs, &new_job, error);
    if (item) {
        log_event(LOG_LEVEL_INFO, "job_requested", LOG_TEXT("request_id", http->id),
                  LOG_TEXT("job", item->id));
    }
    return item;
}

http_reply *handle_create_job(api_request *request) {
    gasket_error error;
    g_autoptr(gasket_spec) spec = parse_spec_body(request, &error);
    if (!spec) {
        return reply_error(&error);
    }
    bool is_awaited = preferred_wait_seconds(request) > 0;
    g_autoptr(job) item = submit_request_job(request, spec, is_awaited, &error);
    if (!item) {
        return reply_error(&error);
    }
    return reply_or_wait(request, item);
}

/* Getting, canceling and deleting one */

http_reply *handle_get_job(api_request *request) {
    gasket_error error;
    g_autoptr(job) item = load_requested_job(request, &error);
    if (!item) {
        return reply_error(&error);
    }
    return reply_or_wait(request, item);
}

http_reply *handle_cancel_job(api_request *request) {
    const char *id = router_path_parameter(request, "id");
    gasket_error error;
    g_autoptr(job) item = service_cancel(request->api->jobs, request->owner, id, &error);
    if (!item) {
        return reply_error(&error);
    }
    return job_reply(request, item, MHD_HTTP_OK);
}

http_reply *handle_delete_job(api_request *request) {
    const char *id = router_path_parameter(request, "id");
    gasket_error error;
    if (!service_delete(request->api->jobs, request->owner, id, &error)) {
        return reply_error(&error);
    }
    return reply_empty(MHD_HTTP_NO_CONTENT);
}

/* Listing */

/* An empty value counts as none, because forms and scripts send `cursor=` when they have none. */
static const char *nonempty_query_value(const api_request *request, const char *name) {
    const char *value = url_query_value(&request->http->url, name);
    return value && *value ? value : NULL;
}

/* `text` is the query's `limit`, or NULL. */
static bool parse_page_size(const char *text, unsigned *size, gasket_error *error) {
    if (!text) {
        *size = DEFAULT_JOBS_PER_PAGE;
        return true;
    }
    double value = 0;
    if (!number_read(text, &value) || value != floor(value) || value < 1 ||
        value > MAX_JOBS_PER_PAGE) {
        error_invalid(error, NULL, "`limit` must be a whole number from 1 to %d, not `%.40s`.",
                      MAX_JOBS_PER_PAGE, text);
        return error_set_parameter(error, "limit");
    }
    *size = (unsigned)value;
    return true;
}

/* {"jobs":[...],"next":CURSOR}. The service gives each job as JSON text, so the page is joined
 * together as text too. */
static http_reply *job_page_reply(const api_request *request, const GPtrArray *jobs,
                                  const char *next_cursor) {
    GString *page = g_string_new("{\"jobs\":[");
    for (unsigned i = 0; i < jobs->len; i++) {
        if (i > 0) {
            g_string_append_c(page, ',');
        }
        g_autofree char *text = service_job_json(request->api->jobs, jobs->pdata[i]);
        g_string_append(page, text);
    }
    g_autoptr(json_t) next = next_cursor ? json_string(next_cursor) : json_null();
    g_autofree char *next_text = json_text_write(next);
    g_string_append_printf(page, "],\"next\":%s}\n", next_text);
    return reply_text(MHD_HTTP_OK, "application/json", g_string_free(page, FALSE));
}

http_reply *handle_list_jobs(api_request *request) {
    gasket_error error;
    unsigned page_size = 0;
    if (!parse_page_size(nonempty_query_value(request, "limit"), &page_size, &error)) {
        return reply_error(&error);
    }
    const char *status = nonempty_query_value(request, "status");
    const char *cursor = nonempty_query_value(request, "cursor");
    g_autofree char *next_cursor = NULL;
    g_autoptr(GPtrArray) jobs = service_list(request->api->jobs, request->owner, status, cursor,
                                             page_size, &next_cursor, &error);
    if (!jobs) {
        return reply_error(&error);
    }
    return job_page_reply(request, jobs, next_cursor);
}

/* Events */

/* An event's data is the whole job, and its id is the job's status. A browser reconnects whenever
 * a stream closes and sends the last id that it saw, which tells whether it has seen the end. */
static void send_job_event(api_request *request, const job *item) {
    g_autofree char *data = service_job_json(request->api->jobs, item);
    g_autofree char *event =
        g_strconcat("id: ", job_status_name(item->status), "\ndata: ", data, "\n\n", NULL);
    deferred_send_event(request->http, event, job_has_ended(item));
}

static void on_streamed_job_changed(void *context, const job *item,
                                    const gasket_error *error G_GNUC_UNUSED) {
    api_request *request = context;
    if (item) {
        send_job_event(request, item);
    } else {
        /* The stream just closes. When the client reconnects, the reply gives it the error. */
        deferred_send_event(request->http, "", true);
    }
}

http_reply *handle_get_job_events(api_request *request) {
    gasket_error error;
    g_autoptr(job) item = load_requested_job(request, &error);
    if (!item) {
        return reply_error(&error);
    }
    if (job_has_ended(item)) {
        const char *last_event_id = request->http->headers[HEADER_LAST_EVENT_ID];
        if (g_strcmp0(last_event_id, job_status_name(item->status)) == 0) {
            return reply_empty(MHD_HTTP_NO_CONTENT); /* This tells a browser not to reconnect. */
        }
        send_job_event(request, item);
    } else {
        if (!request_begin_wait(request->http, WAIT_OPTIONAL, &error)) {
            return reply_error(&error);
        }
        request->job_waiter = service_watch(request->api->jobs, request->owner, item->id,
                                            on_streamed_job_changed, request);
    }
    http_reply *stream = reply_empty(MHD_HTTP_OK);
    stream->media_type = "text/event-stream";
    stream->is_event_stream = true;
    reply_add_header(stream, "X-Accel-Buffering", "no"); /* or nginx would hold the events back */
    return stream;
}
