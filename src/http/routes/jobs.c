/* /v1/jobs, but for the pictures. */
#include "base/json_text.h"
#include "base/number_text.h"
#include "http/routes/routes.h"
#include "jobs/problem.h"
#include "jobs/telemetry/log.h"
#include "spec/spec.h"

#include <math.h>
#include <microhttpd.h>
#include <string.h>

enum { DEFAULT_PAGE = 50, LARGEST_PAGE = 1000, MAX_IDEMPOTENCY_KEY = 255 };

gasket_spec *body_spec(const request *asked, gasket_error *error) {
    gasket_spec_options options = {.limits = asked->site->config->limits};
    return gasket_spec_parse(asked->body->str, asked->body->len, &options, error);
}

static bool check_idempotency_key(const char *key, gasket_error *error) {
    return (*key && strlen(key) <= MAX_IDEMPOTENCY_KEY && g_utf8_validate(key, -1, NULL)) ||
           error_set(error, GASKET_UNREADABLE, "bad_idempotency_key", NULL,
                     "Idempotency-Key must be from 1 to %d bytes of text, such as a UUID.",
                     MAX_IDEMPOTENCY_KEY);
}

job *submit_spec(const request *asked, const gasket_spec *spec, bool is_awaited,
                 gasket_error *error) {
    submission order = {.owner = asked->owner, .spec = spec, .is_awaited = is_awaited};
    if (request_is_read(asked)) {
        order.reuses_equal = true;
    } else {
        order.idempotency_key = asked->headers[HEADER_IDEMPOTENCY_KEY];
        order.body = asked->body->str;
        order.body_size = asked->body->len;
    }
    if (order.idempotency_key && !check_idempotency_key(order.idempotency_key, error)) {
        return NULL;
    }
    job *item = service_submit(asked->site->jobs, &order, error);
    if (item) {
        log_event(LOG_LEVEL_INFO, "job_requested", LOG_TEXT("request_id", asked->id),
                  LOG_TEXT("job", item->id));
    }
    return item;
}

/* The seconds that `Prefer: wait=N` asks for, within the limit. RFC 7240 has servers pass over any
 * preference that they cannot read. */
static uint64_t preferred_wait(const request *asked) {
    const char *header = asked->headers[HEADER_PREFER];
    g_auto(GStrv) preferences = g_strsplit_set(header ? header : "", ",;", -1);
    for (char **at = preferences; *at; at++) {
        g_auto(GStrv) parts = g_strsplit(g_strdelimit(*at, "\"", ' '), "=", 2);
        double seconds = 0;
        if (g_strv_length(parts) == 2 && g_ascii_strcasecmp(g_strstrip(parts[0]), "wait") == 0 &&
            number_read(parts[1], &seconds) && seconds > 0) {
            return (uint64_t)fmin(ceil(seconds), (double)asked->site->config->wait_seconds);
        }
    }
    return 0;
}

static reply *job_reply(const request *asked, const job *item, unsigned status) {
    g_autofree char *text = service_job_json(asked->site->jobs, item);
    return reply_text(status, "application/json", g_strconcat(text, "\n", NULL));
}

/* The reply to creating or getting a job. */
static reply *progress_reply(const request *asked, const job *item) {
    if (request_is_read(asked)) {
        return job_reply(asked, item, MHD_HTTP_OK);
    }
    bool is_done = job_has_ended(item) && preferred_wait(asked) > 0;
    g_autofree char *location = g_strconcat("/v1/jobs/", item->id, NULL);
    return reply_with(job_reply(asked, item, is_done ? MHD_HTTP_CREATED : MHD_HTTP_ACCEPTED),
                      MHD_HTTP_HEADER_LOCATION, location);
}

static void hear_progress(void *context, const job *item, const gasket_error *error) {
    request *asked = context;
    if (item && job_has_ended(item)) {
        request_answer(asked, progress_reply(asked, item));
    } else if (item) {
        request_answer_later(asked, progress_reply(asked, item), preferred_wait(asked));
    } else if (error->failure == GASKET_NOT_FOUND) {
        request_answer(asked, reply_error(error));
    } else {
        /* The job is safe in the store, so the client is told of it and not of the trouble. */
        request_answer_now(asked);
    }
}

static reply *reply_or_wait(request *asked, const job *item) {
    uint64_t seconds = preferred_wait(asked);
    if (job_has_ended(item) || !seconds || !request_reserve_wait(asked, WAIT_OPTIONAL, NULL)) {
        return progress_reply(asked, item);
    }
    request_answer_later(asked, progress_reply(asked, item), seconds);
    asked->watch = service_watch(asked->site->jobs, asked->owner, item->id, hear_progress, asked);
    return NULL;
}

reply *create_job(request *asked) {
    gasket_error error;
    g_autoptr(gasket_spec) spec = body_spec(asked, &error);
    g_autoptr(job) item = spec ? submit_spec(asked, spec, preferred_wait(asked) > 0, &error) : NULL;
    return item ? reply_or_wait(asked, item) : reply_error(&error);
}

reply *get_job(request *asked) {
    gasket_error error;
    g_autoptr(job) item = service_get(asked->site->jobs, asked->owner, asked->captures[0], &error);
    return item ? reply_or_wait(asked, item) : reply_error(&error);
}

reply *cancel_job(request *asked) {
    gasket_error error;
    g_autoptr(job) item =
        service_cancel(asked->site->jobs, asked->owner, asked->captures[0], &error);
    return item ? job_reply(asked, item, MHD_HTTP_OK) : reply_error(&error);
}

reply *delete_job(request *asked) {
    gasket_error error;
    return service_delete(asked->site->jobs, asked->owner, asked->captures[0], &error)
               ? reply_empty(MHD_HTTP_NO_CONTENT)
               : reply_error(&error);
}

static bool read_page_size(const char *text, unsigned *size, gasket_error *error) {
    double value = DEFAULT_PAGE;
    if (text && (!number_read(text, &value) || value != floor(value) || value < 1 ||
                 value > LARGEST_PAGE)) {
        return error_invalid(error, NULL,
                             "`limit` must be a whole number from 1 to %d, not `%.40s`.",
                             LARGEST_PAGE, text);
    }
    *size = (unsigned)value;
    return true;
}

static reply *page_reply(const request *asked, const GPtrArray *jobs, const char *next) {
    GString *page = g_string_new("{\"jobs\":[");
    for (unsigned i = 0; i < jobs->len; i++) {
        g_autofree char *text = service_job_json(asked->site->jobs, jobs->pdata[i]);
        g_string_append(page, i ? "," : "");
        g_string_append(page, text);
    }
    g_autoptr(json_t) cursor = next ? json_string(next) : json_null();
    g_autofree char *cursor_text = json_text_write(cursor);
    g_string_append_printf(page, "],\"next\":%s}\n", cursor_text);
    return reply_text(MHD_HTTP_OK, "application/json", g_string_free(page, FALSE));
}

/* Forms and scripts send `cursor=` when they have none. */
static const char *filled_value(const request *asked, const char *name) {
    const char *value = target_value(&asked->target, name);
    return value && *value ? value : NULL;
}

reply *list_jobs(request *asked) {
    gasket_error error;
    unsigned size = 0;
    if (!read_page_size(filled_value(asked, "limit"), &size, &error)) {
        return reply_parameter_error(&error, "limit");
    }
    g_autofree char *next = NULL;
    g_autoptr(GPtrArray) jobs =
        service_list(asked->site->jobs, asked->owner, filled_value(asked, "status"),
                     filled_value(asked, "cursor"), size, &next, &error);
    return jobs ? page_reply(asked, jobs, next) : reply_error(&error);
}

/* An event's id is the job's status, so a client that reconnects says whether it saw the end. With
 * no job the stream just closes, and reconnecting gives the reason. */
static void hear_event(void *context, const job *item, const gasket_error *error G_GNUC_UNUSED) {
    request *asked = context;
    if (!item) {
        request_send_event(asked, "", true);
        return;
    }
    g_autofree char *data = service_job_json(asked->site->jobs, item);
    g_autofree char *event =
        g_strconcat("id: ", job_status_name(item->status), "\ndata: ", data, "\n\n", NULL);
    request_send_event(asked, event, job_has_ended(item));
}

reply *watch_job(request *asked) {
    gasket_error error;
    g_autoptr(job) item = service_get(asked->site->jobs, asked->owner, asked->captures[0], &error);
    if (!item) {
        return reply_error(&error);
    }
    if (!job_has_ended(item)) {
        if (!request_reserve_wait(asked, WAIT_OPTIONAL, &error)) {
            return reply_error(&error);
        }
        asked->watch = service_watch(asked->site->jobs, asked->owner, item->id, hear_event, asked);
    } else if (g_strcmp0(asked->headers[HEADER_LAST_EVENT_ID], job_status_name(item->status))) {
        hear_event(asked, item, NULL);
    } else {
        return reply_empty(MHD_HTTP_NO_CONTENT);
    }
    reply *stream = reply_empty(MHD_HTTP_OK);
    stream->media_type = "text/event-stream";
    stream->is_stream = true;
    return reply_with(stream, "X-Accel-Buffering", "no");
}
