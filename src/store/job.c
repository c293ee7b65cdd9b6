#include "store/job.h"

#include "base/json.h"

#include <string.h>
#include <uuid/uuid.h>

static const char *const status_names[JOB_STATUS_COUNT] = {"queued", "running", "succeeded",
                                                           "failed", "canceled"};

static const char *const failure_names[] = {
    [GASKET_OK] = "ok",
    [GASKET_UNREADABLE] = "unreadable",
    [GASKET_INVALID] = "invalid",
    [GASKET_TOO_LARGE] = "too_large",
    [GASKET_NOT_FOUND] = "not_found",
    [GASKET_CONFLICT] = "conflict",
    [GASKET_CANCELED] = "canceled",
    [GASKET_BUSY] = "busy",
    [GASKET_UNAVAILABLE] = "unavailable",
    [GASKET_INTERNAL] = "internal",
};

const char *job_status_name(job_status status) {
    return status_names[status];
}

bool job_status_parse(const char *name, job_status *status) {
    for (job_status each = 0; each < JOB_STATUS_COUNT; each++) {
        if (g_ascii_strcasecmp(name, status_names[each]) == 0) {
            *status = each;
            return true;
        }
    }
    return false;
}

bool job_has_ended(const job *self) {
    return self->status != JOB_QUEUED && self->status != JOB_RUNNING;
}

bool id_is_valid(const char *text) {
    uuid_t parsed;
    return uuid_parse(text, parsed) == 0;
}

void id_generate(char id[ID_SIZE]) {
    uuid_t random;
    uuid_generate_random(random);
    uuid_unparse_lower(random, id);
}

char *error_encode(const gasket_error *error) {
    g_autoptr(json_t) object = json_pack(
        "{ss ss ss ss sf sf ss*}", "failure", failure_names[error->failure], "code", error->code,
        "detail", error->detail, "pointer", error->pointer, "c", error->suggested_c, "N",
        error->suggested_n, "parameter", gasket_error_parameter(error));
    return json_dumps(object, JSON_COMPACT);
}

static gasket_failure failure_parse(const char *name) {
    for (gasket_failure each = GASKET_UNREADABLE; each < GASKET_INTERNAL; each++) {
        if (strcmp(name, failure_names[each]) == 0) {
            return each;
        }
    }
    return GASKET_INTERNAL;
}

bool error_decode(const void *text, size_t size, gasket_error *error) {
    g_autoptr(json_t) object = json_loadb(text, size, 0, NULL);
    const char *failure = NULL, *code = NULL, *detail = NULL, *pointer = NULL;
    const char *parameter = NULL;
    double c = 0, n = 0;
    if (json_unpack(object, "{ss ss ss ss sF sF s?s}", "failure", &failure, "code", &code, "detail",
                    &detail, "pointer", &pointer, "c", &c, "N", &n, "parameter", &parameter) != 0) {
        return error_set(error, GASKET_INTERNAL, "internal", NULL, "The reason cannot be read.");
    }
    error_set(error, failure_parse(failure), code, pointer, "%s", detail);
    if (parameter) {
        error_set_parameter(error, parameter);
    }
    error->suggested_c = c;
    error->suggested_n = n;
    return false;
}

bool error_no_job(gasket_error *error) {
    return error_set(error, GASKET_NOT_FOUND, "not_found", NULL,
                     "There is no job with that id. It may have been deleted.");
}

void job_free(job *self) {
    if (self) {
        g_free(self->owner);
        g_free(self->spec);
        g_free(self->result);
        g_free(self->warnings);
        g_free(self->webhook);
        g_free(self);
    }
}
