/* Writes a job as the API gives it, in replies and in webhooks.
 *
 * The object is assembled as text. The spec, the warnings and the result are stored as JSON, and
 * are copied in as they are, so that a large spec is not parsed again for every reply. */
#include "base/json_text.h"
#include "jobs/problem.h"
#include "jobs/service_internal.h"
#include "jobs/telemetry/log.h"

/* Appends a member that is not the first. `json` is its value, as JSON text. */
static void append_member(GString *out, const char *name, const char *json) {
    g_string_append_printf(out, ",\"%s\":%s", name, json);
}

/* Takes over the reference to `value`. */
static void append_new_value(GString *out, const char *name, json_t *value) {
    g_autofree char *text = json_text_write(value);
    append_member(out, name, text);
    json_decref(value);
}

/* A time of 0, which has not come yet, is null. */
static void append_time(GString *out, const char *name, int64_t milliseconds) {
    if (milliseconds == 0) {
        append_member(out, name, "null");
        return;
    }
    char text[TIMESTAMP_SIZE];
    g_string_append_printf(out, ",\"%s\":\"%s\"", name, timestamp_format(milliseconds, text));
}

char *service_job_json(const service *self, const job *subject) {
    bool has_error = subject->error.failure != GASKET_OK;
    GString *out = g_string_new(NULL);
    g_string_append_printf(out, "{\"id\":\"%s\",\"status\":\"%s\"", subject->id,
                           job_status_name(subject->status));
    append_new_value(out, "progress", json_real(subject->progress));
    append_member(out, "spec", subject->spec);
    append_member(out, "warnings", subject->warnings);
    append_new_value(out, "error", has_error ? problem_json(&subject->error) : json_null());
    append_time(out, "created_at", subject->created_at);
    append_time(out, "finished_at", subject->finished_at);
    append_member(out, "result", subject->result ? subject->result : "null");
    append_new_value(out, "links",
                     self->config.links ? self->config.links(self, subject) : json_object());
    g_string_append_c(out, '}');
    return g_string_free(out, FALSE);
}
