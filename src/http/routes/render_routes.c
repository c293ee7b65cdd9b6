/* /v1/render.{format}: a spec goes in and a picture comes out, in one request. Behind it is an
 * ordinary job, and the request waits twice:
 *
 *     start_render       checks the options, and submits the job
 *     on_job_changed     once the job has succeeded, asks for its picture
 *     on_tile_rendered   answers with the picture
 *
 * The first runs on the thread pool, and returns NULL to leave the connection suspended. The other
 * two are callbacks from the service, and reply through deferred_answer. */
#include "http/routes/render_routes.h"

#include "base/names.h"
#include "http/links.h"
#include "http/router.h"
#include "http/routes/job_routes.h"
#include "http/routes/picture_routes.h"
#include "http/transport/content_coding.h"
#include "http/transport/deferred.h"
#include "render/options.h"
#include "render/parsed_picture.h"
#include "spec/spec.h"
#include "spec/spec_query.h"

#include <microhttpd.h>
#include <string.h>

/* What the request keeps between those steps, as its `route_state`. */
typedef struct render_route_state {
    const char *extension; /* of the picture's format */
    GArray *options;       /* of gasket_option, such as width=800; the request owns the strings */
    char job_id[ID_SIZE];
    GString *picture_url;  /* where the same picture can be fetched again */
    bool cancels_on_leave; /* the job is of no use to anyone once this client has left */
} render_route_state;

static void free_render_state(api_request *request) {
    render_route_state *state = request->route_state;
    if (request->http->client_left && state->cancels_on_leave) {
        job_free(service_cancel(request->api->jobs, request->owner, state->job_id, NULL));
    }
    if (state->picture_url) {
        g_string_free(state->picture_url, TRUE);
    }
    g_array_unref(state->options);
    g_free(state);
}

/* The state is freed with the request. */
static render_route_state *attach_render_state(api_request *request) {
    render_route_state *state = g_new0(render_route_state, 1);
    state->options = g_array_new(FALSE, FALSE, sizeof(gasket_option));
    request->route_state = state;
    request->free_route_state = free_render_state;
    return state;
}

static void on_tile_rendered(void *context, const picture_file *file, const gasket_error *error) {
    api_request *request = context;
    const render_route_state *state = request->route_state;
    if (!file) {
        deferred_answer(request->http, reply_error(error));
        return;
    }
    http_reply *reply = picture_file_reply(request, file);
    reply_add_header(reply, MHD_HTTP_HEADER_CONTENT_LOCATION, state->picture_url->str);
    deferred_answer(request->http, reply);
}

static void request_tile(api_request *request) {
    const render_route_state *state = request->route_state;
    picture_request picture = {
        .owner = request->owner,
        .job_id = state->job_id,
        .format = state->extension,
        .options = (const gasket_option *)state->options->data,
        .option_count = state->options->len,
        .accepts_gzip = request_accepts_gzip(request->http),
    };
    request->result_waiter =
        service_render_picture(request->api->jobs, &picture, on_tile_rendered, request);
}

/* Does nothing while the job is queued or running. */
static void on_job_changed(void *context, const job *item, const gasket_error *error) {
    api_request *request = context;
    if (!item) {
        deferred_answer(request->http, reply_error(error));
    } else if (item->status == JOB_SUCCEEDED) {
        request_tile(request);
    } else if (item->status == JOB_FAILED) {
        deferred_answer(request->http, reply_error(&item->error));
    } else if (item->status == JOB_CANCELED) {
        deferred_answer(request->http,
                        reply_problem(MHD_HTTP_CONFLICT, "canceled",
                                      "Job %s was canceled. Send the spec again.", item->id));
    }
}

/* The link to the job's tile, with this request's options. The caller frees it. */
static GString *picture_url_new(const api_request *request, const job *item) {
    const render_route_state *state = request->route_state;
    GString *url = link_to_tile(request->api->jobs, item, state->extension);
    for (unsigned i = 0; i < state->options->len; i++) {
        gasket_option option = g_array_index(state->options, gasket_option, i);
        url_append_parameter(url, option.name, option.value);
    }
    return url;
}

/* Refuses options that are wrong or do not suit the spec, so that no job is stored in vain. */
static bool check_picture_options(const api_request *request, const gasket_spec *spec,
                                  gasket_error *error) {
    const render_route_state *state = request->route_state;
    g_autoptr(gasket_picture) picture =
        gasket_picture_parse(state->extension, (const gasket_option *)state->options->data,
                             state->options->len, &request->api->limits, error);
    if (!picture) {
        return false;
    }
    return gasket_picture_check(picture, spec, error);
}

/* Whether anyone could still want the job if this client left. Repeating a GET, or a POST with an
 * Idempotency-Key, finds the same job again, and a spec's `webhook` URL is told when it ends. */
static bool is_job_useful_later(const http_request *http, const gasket_spec *spec) {
    return request_is_get_or_head(http) || http->headers[HEADER_IDEMPOTENCY_KEY] || spec->webhook;
}

/* Returns a refusal, or NULL once the job is submitted. The state must have its options. */
static http_reply *start_render(api_request *request, const gasket_spec *spec) {
    render_route_state *state = request->route_state;
    gasket_error error;
    state->extension = find_tile_extension(router_path_parameter(request, "format"), &error);
    if (!state->extension) {
        return reply_error(&error);
    }
    if (!check_picture_options(request, spec, &error)) {
        return reply_error(&error);
    }
    /* This fails if too many connections are waiting already. */
    if (!request_begin_wait(request->http, WAIT_REQUIRED, &error)) {
        return reply_error(&error);
    }
    g_autoptr(job) item = submit_request_job(request, spec, /*is_awaited=*/true, &error);
    if (!item) {
        return reply_error(&error);
    }
    g_strlcpy(state->job_id, item->id, sizeof state->job_id);
    state->picture_url = picture_url_new(request, item);
    state->cancels_on_leave = !is_job_useful_later(request->http, spec);
    if (job_has_ended(item)) {
        on_job_changed(request, item, NULL); /* An earlier request's job was reused. */
    } else {
        request->job_waiter =
            service_watch(request->api->jobs, request->owner, item->id, on_job_changed, request);
    }
    return NULL;
}

http_reply *handle_render_from_body(api_request *request) {
    const parsed_url *url = &request->http->url;
    render_route_state *state = attach_render_state(request);
    g_array_append_vals(state->options, url->query, (unsigned)url->query_count);
    gasket_error error;
    g_autoptr(gasket_spec) spec = parse_spec_body(request, &error);
    if (!spec) {
        return reply_error(&error);
    }
    return start_render(request, spec);
}

/* A name in the query that is no option is read as a field of the spec, whose reader can only
 * suggest other fields. If the name is close to an option, as `widht` is, this suggests that. */
static void suggest_option_for_unknown_field(gasket_error *error) {
    if (strcmp(error->code, "unknown_field") != 0) {
        return;
    }
    const char *option_names[PICTURE_OPTION_COUNT + 1] = {0};
    for (size_t i = 0; i < PICTURE_OPTION_COUNT; i++) {
        option_names[i] = PICTURE_OPTIONS[i].name;
    }
    const char *name = error->pointer[0] == '/' ? error->pointer + 1 : error->pointer;
    bool is_near = false;
    const char *nearest = name_nearest(name, option_names, &is_near);
    if (is_near) {
        error_set(error, GASKET_INVALID, "unknown_field", error->pointer,
                  "There is no field or option `%s`. Did you mean `%s`?", name, nearest);
    }
}

/* `color` and `background` are both fields and options. Here they count as options, so that every
 * colourway of a pattern shares one job. */
http_reply *handle_render_from_query(api_request *request) {
    const parsed_url *url = &request->http->url;
    render_route_state *state = attach_render_state(request);
    g_autofree const char **field_names = g_new(const char *, url->query_count);
    g_autofree const char **field_values = g_new(const char *, url->query_count);
    size_t field_count = 0;
    for (size_t i = 0; i < url->query_count; i++) {
        gasket_option parameter = url->query[i];
        if (picture_option_find(parameter.name)) {
            g_array_append_val(state->options, parameter);
        } else {
            field_names[field_count] = parameter.name;
            field_values[field_count] = parameter.value;
            field_count++;
        }
    }
    gasket_error error;
    gasket_spec_options options = {.limits = request->api->limits};
    g_autoptr(gasket_spec) spec =
        spec_from_query(field_names, field_values, field_count, &options, &error);
    if (!spec) {
        suggest_option_for_unknown_field(&error);
        return reply_error(&error);
    }
    return start_render(request, spec);
}
