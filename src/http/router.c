/* Matches requests against the routes' path patterns, such as "/v1/jobs/{id}/tile.{format}", and
 * explains what is wrong with a request that matches none. There are few routes, so they are simply
 * tried in order. */
#include "http/router.h"

#include "base/names.h"

#include <microhttpd.h>
#include <string.h>

/* The part of a path that one {name} of a pattern matched. */
typedef struct path_capture {
    const char *start;
    size_t length;
} path_capture;

/* Fills in one capture for each {name} in `pattern`. A {name} matches at least one character, and
 * stops at a slash or at the character that follows it in the pattern. A final * matches all the
 * rest. */
static bool pattern_matches(const char *pattern, const char *path,
                            path_capture captures[MAX_PATH_PARAMETERS]) {
    size_t count = 0;
    while (*pattern && *pattern != '*') {
        if (*pattern == '{') {
            pattern = strchr(pattern, '}') + 1;
            const char stops[] = {'/', *pattern, '\0'};
            size_t length = strcspn(path, stops);
            if (length == 0) {
                return false;
            }
            g_assert(count < MAX_PATH_PARAMETERS);
            captures[count++] = (path_capture){.start = path, .length = length};
            path += length;
        } else if (*pattern == *path) {
            pattern++;
            path++;
        } else {
            return false;
        }
    }
    return *pattern == '*' || *path == '\0';
}

/* Values are put in lower case, because some systems print a UUID or an extension in capitals. */
static void keep_path_values(api_request *request, const path_capture *captures) {
    for (size_t i = 0; i < MAX_PATH_PARAMETERS; i++) {
        if (captures[i].start) {
            request->path_values[i] =
                g_ascii_strdown(captures[i].start, (gssize)captures[i].length);
        }
    }
}

bool router_match(api_request *request) {
    const http_request *http = request->http;
    const char *method = request_is_get_or_head(http) ? "GET" : http->method;
    for (size_t i = 0; i < request->api->route_count; i++) {
        const route *candidate = &request->api->routes[i];
        path_capture captures[MAX_PATH_PARAMETERS] = {0};
        if (strcmp(candidate->method, method) == 0 &&
            pattern_matches(candidate->path, http->url.path, captures)) {
            request->route = candidate;
            keep_path_values(request, captures);
            return true;
        }
    }
    return false;
}

const char *router_path_parameter(const api_request *request, const char *name) {
    size_t length = strlen(name);
    size_t index = 0;
    const char *brace = strchr(request->route->path, '{');
    while (brace) {
        if (strncmp(brace + 1, name, length) == 0 && brace[1 + length] == '}') {
            return request->path_values[index];
        }
        brace = strchr(brace + 1, '{');
        index++;
    }
    return NULL;
}

char *router_allowed_methods(const api_context *api, const char *path) {
    g_autoptr(GString) methods = g_string_new(NULL);
    for (size_t i = 0; i < api->route_count; i++) {
        const route *candidate = &api->routes[i];
        path_capture captures[MAX_PATH_PARAMETERS];
        if (!pattern_matches(candidate->path, path, captures)) {
            continue;
        }
        if (methods->len > 0) {
            g_string_append(methods, ", ");
        }
        g_string_append(methods, candidate->method);
        if (strcmp(candidate->method, "GET") == 0) {
            g_string_append(methods, ", HEAD");
        }
    }
    return methods->len > 0 ? g_strdup(methods->str) : NULL;
}

/* A sentence for a 404. It suggests a path that exists, if one common mistake explains this one: a
 * final slash, no /v1, or no extension. The caller frees it. */
static char *path_advice(const api_context *api, const char *path) {
    g_autofree char *without_slash = g_strdup(path);
    if (g_str_has_suffix(path, "/")) {
        without_slash[strlen(path) - 1] = '\0';
    }
    g_autofree char *with_version = g_strconcat("/v1", path, NULL);
    g_autofree char *with_extension = g_strconcat(path, ".png", NULL);
    const char *guesses[] = {without_slash, with_version, with_extension};
    for (size_t i = 0; i < G_N_ELEMENTS(guesses); i++) {
        g_autofree char *methods = router_allowed_methods(api, guesses[i]);
        if (methods) {
            return g_strdup_printf("Did you mean `%.200s`?", guesses[i]);
        }
    }
    return g_strdup("/reference lists the routes.");
}

http_reply *router_refuse(const api_request *request) {
    const char *path = request->http->url.path;
    g_autofree char *methods = router_allowed_methods(request->api, path);
    if (!methods) {
        g_autofree char *advice = path_advice(request->api, path);
        return reply_problem(MHD_HTTP_NOT_FOUND, "unknown_route",
                             "There is nothing at `%.200s`. %s", path, advice);
    }
    http_reply *refusal =
        reply_problem(MHD_HTTP_METHOD_NOT_ALLOWED, "method_not_allowed",
                      "`%.200s` takes %s, not %s.", path, methods, request->http->method);
    reply_add_header(refusal, MHD_HTTP_HEADER_ALLOW, methods);
    return refusal;
}

static bool check_query_parameter(const parsed_url *url, const gasket_option *parameter,
                                  const char *const *names, gasket_error *error) {
    ptrdiff_t index = name_find(parameter->name, names);
    if (index < 0) {
        g_autofree char *advice =
            names[0] ? name_advice(parameter->name, names) : g_strdup("It takes none.");
        return error_set(error, GASKET_INVALID, "unknown_parameter", NULL,
                         "This route has no query parameter `%.100s`. %s", parameter->name, advice);
    }
    /* Pointers are compared: the look-up finds the first parameter that has this name. */
    if (url_query_value(url, names[index]) != parameter->value) {
        return error_set(error, GASKET_INVALID, "repeated_parameter", NULL,
                         "The query has `%s` twice. Keep one.", names[index]);
    }
    return true;
}

http_reply *router_check_query(const api_request *request) {
    /* A route with no list takes any names, or leaves them for its handler to check. */
    const char *const *names = request->route->query_names;
    if (!names) {
        return NULL;
    }
    const parsed_url *url = &request->http->url;
    for (size_t i = 0; i < url->query_count; i++) {
        gasket_error error;
        if (!check_query_parameter(url, &url->query[i], names, &error)) {
            return reply_parameter_error(&error, url->query[i].name);
        }
    }
    return NULL;
}
