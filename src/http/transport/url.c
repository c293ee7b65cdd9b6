/* Parses a request's URL. One copy of the text is cut at each `?`, `&` and `=`, and every piece is
 * then percent-decoded in place, which can only shorten it. */
#include "http/transport/url.h"

#include "base/names.h"

#include <string.h>

/* Decodes in place. As in a browser, a % that starts no escape stands for itself. `plus` is what a
 * + stands for: a space in a query, and itself in a path. Returns false if the result holds a NUL
 * or is not UTF-8. */
static bool percent_decode(char *text, char plus) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (in[0] == '%' && g_ascii_isxdigit(in[1]) && g_ascii_isxdigit(in[2])) {
            *out++ = (char)(g_ascii_xdigit_value(in[1]) * 16 + g_ascii_xdigit_value(in[2]));
            in += 2;
        } else if (*in == '+') {
            *out++ = plus;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
    return g_utf8_validate(text, out - text, NULL);
}

/* `text` is "name=value", or "name" for an empty value, or "" between two ampersands. */
static bool parse_parameter(parsed_url *self, char *text) {
    if (!*text) {
        return true;
    }
    char *value = text;
    char *name = strsep(&value, "=");
    if (!percent_decode(name, ' ') || (value && !percent_decode(value, ' '))) {
        return false;
    }
    gasket_option parameter = {.name = name, .value = value ? value : ""};
    if (strcmp(name, URL_SIGNATURE_PARAMETER) == 0) {
        self->signature = parameter.value;
    } else {
        self->query[self->query_count++] = parameter;
    }
    return true;
}

static bool parse_query(parsed_url *self, char *query) {
    size_t max_count = 1;
    for (const char *c = strchr(query, '&'); c; c = strchr(c + 1, '&')) {
        max_count++;
    }
    self->query = g_new(gasket_option, max_count);
    while (query) {
        if (!parse_parameter(self, strsep(&query, "&"))) {
            return false;
        }
    }
    return true;
}

/* A proxy may send "http://host/path" in place of "/path". */
static const char *skip_scheme_and_host(const char *text) {
    const char *separator = strstr(text, "://");
    if (text[0] == '/' || !separator) {
        return text;
    }
    const char *path = strchr(separator + strlen("://"), '/');
    return path ? path : text;
}

static bool refuse_encoding(gasket_error *error) {
    return error_set(error, GASKET_UNREADABLE, "bad_url", NULL,
                     "The URL holds %%00 or text that is not UTF-8. Percent-encode it as UTF-8, "
                     "and write a percent sign as %%25.");
}

bool url_parse(parsed_url *self, const char *text, gasket_error *error) {
    char *query = g_strdup(skip_scheme_and_host(text));
    *self = (parsed_url){.path = strsep(&query, "?")};
    if (!percent_decode(self->path, '+')) {
        return refuse_encoding(error);
    }
    if (query && !parse_query(self, query)) {
        return refuse_encoding(error);
    }
    return true;
}

void url_clear(parsed_url *self) {
    g_free(self->path);
    g_free(self->query);
    *self = (parsed_url){0};
}

const char *url_query_value(const parsed_url *self, const char *name) {
    for (size_t i = 0; i < self->query_count; i++) {
        if (name_matches(self->query[i].name, name)) {
            return self->query[i].value;
        }
    }
    return NULL;
}

void url_append_parameter(GString *url, const char *name, const char *value) {
    g_string_append_c(url, strchr(url->str, '?') ? '&' : '?');
    g_string_append_uri_escaped(url, name, NULL, FALSE);
    g_string_append_c(url, '=');
    g_string_append_uri_escaped(url, value, ",", FALSE);
}
