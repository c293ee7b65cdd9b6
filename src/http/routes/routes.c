#include "http/routes/routes.h"

#include "base/names.h"

#include <microhttpd.h>
#include <string.h>

static const char *const NO_QUERY[] = {NULL};
static const char *const LIST_QUERY[] = {"status", "limit", "cursor", NULL};

#define PICTURE get_picture, cached_picture, .access = OPEN_TO_PICTURE_LINKS
#define DOCUMENT .handle_at_once = get_document, .access = OPEN_TO_ALL
#define PROBE(step) .handle_at_once = (step), .access = OPEN_TO_ALL, .is_probe = true

const route ROUTES[] = {
    {"GET", "/v1/jobs/{id}/tile.{format}", PICTURE},
    {"GET", "/v1/jobs/{id}/zoom/{z}/{x}/{y}.png", PICTURE},
    {"GET", "/v1/jobs/{id}/layout.json", PICTURE},
    {"GET", "/v1/render.{format}", .handle = render_query},
    {"POST", "/v1/render.{format}", render_body, .body = BODY_SPEC},
    {"GET", "/v1/jobs", list_jobs, .parameters = LIST_QUERY},
    {"POST", "/v1/jobs", create_job, .body = BODY_SPEC, .parameters = NO_QUERY},
    {"GET", "/v1/jobs/{id}", get_job, .parameters = NO_QUERY},
    {"DELETE", "/v1/jobs/{id}", delete_job, .parameters = NO_QUERY},
    {"POST", "/v1/jobs/{id}/cancel", cancel_job, .parameters = NO_QUERY},
    {"GET", "/v1/jobs/{id}/events", watch_job, .access = OPEN_TO_EVENT_LINKS,
     .parameters = NO_QUERY},
    {"POST", "/v1/assets", create_asset, .body = BODY_UPLOAD, .parameters = NO_QUERY},
    {"GET", "/v1/assets/{id}", get_asset, .parameters = NO_QUERY},
    {"DELETE", "/v1/assets/{id}", delete_asset, .parameters = NO_QUERY},
    {"GET", "/v1/catalog", .handle_at_once = get_document, .parameters = NO_QUERY},
    {"GET", "/healthz", PROBE(get_health)},
    {"GET", "/readyz", PROBE(get_readiness)},
    {"GET", "/metrics", get_metrics, .is_probe = true},
    {"GET", "/", DOCUMENT},
    {"GET", "/reference", DOCUMENT},
    {"GET", "/static/*", DOCUMENT},
    {"GET", "/openapi.yaml", DOCUMENT},
    {"GET", "/openapi.json", DOCUMENT},
};

const size_t ROUTE_COUNT = G_N_ELEMENTS(ROUTES);

typedef struct span {
    const char *start;
    size_t length;
} span;

static bool path_matches(const char *pattern, const char *path, span *captures) {
    while (*pattern && *pattern != '*') {
        if (*pattern != '{') {
            if (*pattern++ != *path++) {
                return false;
            }
            continue;
        }
        pattern = strchr(pattern, '}') + 1;
        size_t length = strcspn(path, (char[]){'/', *pattern, '\0'});
        if (length == 0) {
            return false;
        }
        *captures++ = (span){path, length};
        path += length;
    }
    return *pattern == '*' || *path == '\0';
}

char *route_methods(const char *path) {
    GString *methods = g_string_new(NULL);
    for (const route *row = ROUTES; row < ROUTES + ROUTE_COUNT; row++) {
        span captures[REQUEST_MAX_CAPTURES];
        if (path_matches(row->path, path, captures)) {
            g_string_append(methods, methods->len ? ", " : "");
            g_string_append(methods, strcmp(row->method, "GET") == 0 ? "GET, HEAD" : row->method);
        }
    }
    return g_string_free(methods, FALSE);
}

/* Looks for a route that is one common slip away. The caller frees the sentence. */
static char *advise_on_path(const char *path) {
    char *guesses[] = {
        g_strndup(path, strlen(path) - (g_str_has_suffix(path, "/") ? 1 : 0)),
        g_strconcat("/v1", path, NULL),
        g_strconcat(path, ".png", NULL),
    };
    char *advice = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(guesses); i++) {
        g_autofree char *guess = guesses[i];
        g_autofree char *methods = route_methods(guess);
        if (*methods && !advice) {
            advice = g_strdup_printf("Did you mean `%.200s`?", guess);
        }
    }
    return advice ? advice : g_strdup("/reference lists the routes.");
}

static reply *refuse_route(const request *asked) {
    const char *path = asked->target.path;
    g_autofree char *methods = route_methods(path);
    if (!*methods) {
        g_autofree char *advice = advise_on_path(path);
        return reply_problem(MHD_HTTP_NOT_FOUND, "unknown_route",
                             "There is nothing at `%.200s`. %s", path, advice);
    }
    reply *refusal = reply_problem(MHD_HTTP_METHOD_NOT_ALLOWED, "method_not_allowed",
                                   "`%.200s` takes %s, not %s.", path, methods, asked->method);
    return reply_with(refusal, MHD_HTTP_HEADER_ALLOW, methods);
}

reply *route_find(request *asked) {
    const char *method = request_is_read(asked) ? "GET" : asked->method;
    for (const route *row = ROUTES; row < ROUTES + ROUTE_COUNT; row++) {
        span captures[REQUEST_MAX_CAPTURES] = {0};
        if (strcmp(row->method, method) != 0 ||
            !path_matches(row->path, asked->target.path, captures)) {
            continue;
        }
        asked->route = row;
        /* Some systems print a UUID or an extension in capitals. */
        for (size_t i = 0; i < REQUEST_MAX_CAPTURES && captures[i].start; i++) {
            asked->captures[i] = g_ascii_strdown(captures[i].start, (gssize)captures[i].length);
        }
        return NULL;
    }
    return refuse_route(asked);
}

static bool check_parameter(const request *asked, const gasket_option *pair, gasket_error *error) {
    const char *const *known = asked->route->parameters;
    if (name_find(pair->name, known) < 0) {
        g_autofree char *advice =
            *known ? name_advice(pair->name, known) : g_strdup("It takes none.");
        return error_set(error, GASKET_INVALID, "unknown_parameter", NULL,
                         "This route has no query parameter `%.100s`. %s", pair->name, advice);
    }
    const char *name = known[name_find(pair->name, known)];
    return target_value(&asked->target, name) == pair->value ||
           error_set(error, GASKET_INVALID, "repeated_parameter", NULL,
                     "The query has `%s` twice. Keep one.", name);
}

reply *route_check_query(const request *asked) {
    for (size_t i = 0; asked->route->parameters && i < asked->target.pair_count; i++) {
        gasket_error error;
        if (!check_parameter(asked, &asked->target.pairs[i], &error)) {
            return reply_parameter_error(&error, asked->target.pairs[i].name);
        }
    }
    return NULL;
}
