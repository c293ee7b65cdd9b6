/* Turns a gasket_error into an HTTP status and a problem object (RFC 9457). It is here and not in
 * http/ because a failed job's `error` is a problem too, and webhooks send that. */
#include "jobs/problem.h"

static const struct {
    unsigned status;
    const char *title;
} STATUS_OF_FAILURE[] = {
    [GASKET_OK] = {200, "OK"},
    [GASKET_UNREADABLE] = {400, "Bad Request"},
    [GASKET_INVALID] = {422, "Unprocessable Content"},
    [GASKET_TOO_LARGE] = {413, "Content Too Large"},
    [GASKET_NOT_FOUND] = {404, "Not Found"},
    [GASKET_CONFLICT] = {409, "Conflict"},
    [GASKET_CANCELED] = {409, "Conflict"},
    [GASKET_BUSY] = {429, "Too Many Requests"},
    [GASKET_UNAVAILABLE] = {503, "Service Unavailable"},
    [GASKET_INTERNAL] = {500, "Internal Server Error"},
};

unsigned problem_status(gasket_failure failure) {
    return STATUS_OF_FAILURE[failure].status;
}

json_t *problem_json(const gasket_error *error) {
    json_t *problem = json_object();
    json_object_set_new(problem, "type", json_string("about:blank"));
    json_object_set_new(problem, "title", json_string(STATUS_OF_FAILURE[error->failure].title));
    json_object_set_new(problem, "status", json_integer(problem_status(error->failure)));
    json_object_set_new(problem, "code", json_string(error->code));
    json_object_set_new(problem, "detail", json_string(error->detail));
    if (error->pointer[0] != '\0') {
        json_object_set_new(problem, "pointer", json_string(error->pointer));
    }
    if (error->suggested_c > 0) {
        json_object_set_new(problem, "suggestion",
                            json_pack("{sf sf}", "c", error->suggested_c, "N", error->suggested_n));
    }
    return problem;
}
