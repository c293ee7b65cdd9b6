#include "http/transport/reply.h"

#include "base/json_text.h"
#include "jobs/problem.h"

#include <microhttpd.h>
#include <string.h>
#include <unistd.h>

reply *reply_empty(unsigned status) {
    reply *self = g_new0(reply, 1);
    self->status = status;
    self->cache_control = "no-store";
    self->fd = -1;
    return self;
}

reply *reply_text(unsigned status, const char *media_type, char *text) {
    reply *self = reply_empty(status);
    self->media_type = media_type;
    self->bytes = self->owned = text;
    self->size = strlen(text);
    return self;
}

static char *json_line(json_t *value) {
    g_autoptr(json_t) taken = value;
    g_autofree char *text = json_text_write(taken);
    return g_strconcat(text, "\n", NULL);
}

reply *reply_json(unsigned status, json_t *value) {
    return reply_text(status, "application/json", json_line(value));
}

reply *reply_picture(const char *cache_control, const picture_file *file) {
    reply *self = reply_empty(MHD_HTTP_OK);
    self->media_type = file->media_type;
    self->cache_control = cache_control;
    self->fd = file->fd;
    self->size = file->size;
    g_strlcpy(self->etag, file->etag, sizeof self->etag);
    return self;
}

static reply *problem_reply(unsigned status, const gasket_error *error, const char *parameter) {
    json_t *problem = problem_json(error);
    if (status != problem_status(error->failure)) {
        json_object_set_new(problem, "status", json_integer(status));
        json_object_set_new(problem, "title", json_string(MHD_get_reason_phrase_for(status)));
    }
    if (parameter) {
        json_object_set_new(problem, "parameter", json_string(parameter));
    }
    reply *self = reply_text(status, "application/problem+json", json_line(problem));
    g_strlcpy(self->code, error->code, sizeof self->code);
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE) {
        reply_with(self, MHD_HTTP_HEADER_RETRY_AFTER, "2");
    }
    return self;
}

reply *reply_error(const gasket_error *error) {
    return reply_parameter_error(error, NULL);
}

reply *reply_parameter_error(const gasket_error *error, const char *parameter) {
    return problem_reply(problem_status(error->failure), error, parameter);
}

reply *reply_problem(unsigned status, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gasket_error error;
    error_set(&error, GASKET_UNREADABLE, code, NULL, "%s", detail);
    return problem_reply(status, &error, NULL);
}

reply *reply_with(reply *self, const char *name, const char *value) {
    g_assert(self->header_count < REPLY_MAX_HEADERS);
    self->headers[self->header_count].name = name;
    self->headers[self->header_count++].value = g_strdup(value);
    return self;
}

void reply_free(reply *self) {
    if (!self) {
        return;
    }
    for (size_t i = 0; i < self->header_count; i++) {
        g_free(self->headers[i].value);
    }
    if (self->fd >= 0) {
        close(self->fd);
    }
    g_free(self->owned);
    g_free(self);
}
