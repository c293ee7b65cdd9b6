#include "jobs/problem.h"

static const struct {
    unsigned status;
    const char *title;
} classes[] = {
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
    return classes[failure].status;
}

json_t *problem_json(const gasket_error *error) {
    json_t *suggestion = error->suggested_c > 0 ? json_pack("{sf sf}", "c", error->suggested_c, "N",
                                                            error->suggested_n)
                                                : NULL;
    return json_pack("{ss ss si ss ss ss* so*}", "type", "about:blank", "title",
                     classes[error->failure].title, "status", (int)problem_status(error->failure),
                     "code", error->code, "detail", error->detail, "pointer",
                     error->pointer[0] ? error->pointer : NULL, "suggestion", suggestion);
}
