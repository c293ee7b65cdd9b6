/* Constructs replies: empty ones, text, JSON, and errors as RFC 9457 problems. */
#include "http/transport/reply.h"

#include "base/json_text.h"
#include "jobs/problem.h"

#include <microhttpd.h>
#include <string.h>
#include <unistd.h>

/* How long a client is asked to wait when the server is busy or unavailable. */
#define RETRY_AFTER_SECONDS "2"

http_reply *reply_empty(unsigned status) {
    http_reply *self = g_new(http_reply, 1);
    *self = (http_reply){.status = status, .cache_control = "no-store", .fd = -1};
    return self;
}

http_reply *reply_text(unsigned status, const char *media_type, char *text) {
    http_reply *self = reply_empty(status);
    self->media_type = media_type;
    self->bytes = text;
    self->owned_bytes = text;
    self->size = strlen(text);
    return self;
}

http_reply *reply_json(unsigned status, json_t *value) {
    g_autofree char *text = json_text_write(value);
    json_decref(value);
    return reply_text(status, "application/json", g_strconcat(text, "\n", NULL));
}

/* A problem is RFC 9457's JSON form of an error. Its status and title follow from the error's kind
 * of failure, and are replaced here if `status` differs. `parameter` may be NULL. */
static http_reply *problem_reply(unsigned status, const gasket_error *error,
                                 const char *parameter) {
    json_t *problem = problem_json(error);
    if (status != problem_status(error->failure)) {
        json_object_set_new(problem, "status", json_integer(status));
        json_object_set_new(problem, "title", json_string(MHD_get_reason_phrase_for(status)));
    }
    if (parameter) {
        json_object_set_new(problem, "parameter", json_string(parameter));
    }
    http_reply *self = reply_json(status, problem);
    self->media_type = "application/problem+json";
    g_strlcpy(self->problem_code, error->code, sizeof self->problem_code);
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE) {
        reply_add_header(self, MHD_HTTP_HEADER_RETRY_AFTER, RETRY_AFTER_SECONDS);
    }
    return self;
}

http_reply *reply_error(const gasket_error *error) {
    return reply_parameter_error(error, gasket_error_parameter(error));
}

http_reply *reply_parameter_error(const gasket_error *error, const char *parameter) {
    return problem_reply(problem_status(error->failure), error, parameter);
}

http_reply *reply_problem(unsigned status, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* Any kind of failure will do here: it only implies a status, and `status` overrides that. */
    gasket_error error;
    error_set(&error, GASKET_UNREADABLE, code, NULL, "%s", detail);
    return problem_reply(status, &error, NULL);
}

void reply_add_header(http_reply *self, const char *name, const char *value) {
    g_assert(self->header_count < REPLY_MAX_HEADERS);
    self->headers[self->header_count++] = (reply_header){.name = name, .value = g_strdup(value)};
}

void reply_free(http_reply *self) {
    if (!self) {
        return;
    }
    for (size_t i = 0; i < self->header_count; i++) {
        g_free(self->headers[i].value);
    }
    if (self->fd >= 0) {
        close(self->fd);
    }
    g_free(self->owned_bytes);
    g_free(self);
}
