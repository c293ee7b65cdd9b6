#include "http/transport/url.h"

#include "base/names.h"

#include <string.h>

/* Decodes in place. As in a browser, a % that starts no escape stands for itself. Returns false if
 * the result holds a NUL or is not UTF-8. */
static bool decode(char *text, char plus) {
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

static bool add_pair(target *self, char *pair) {
    char *value = pair;
    char *name = strsep(&value, "=");
    if (!decode(name, ' ') || (value && !decode(value, ' '))) {
        return false;
    }
    if (strcmp(name, "sig") == 0) {
        self->signature = value ? value : "";
    } else if (*name || value) {
        self->pairs[self->pair_count++] = (gasket_option){name, value ? value : ""};
    }
    return true;
}

static bool read_query(target *self, char *query) {
    size_t most = 1;
    for (const char *at = strchr(query, '&'); at; at = strchr(at + 1, '&')) {
        most++;
    }
    self->pairs = g_new(gasket_option, most);
    while (query) {
        if (!add_pair(self, strsep(&query, "&"))) {
            return false;
        }
    }
    return true;
}

/* A proxy may send "http://host/path". */
static const char *skip_origin(const char *text) {
    const char *scheme_end = text[0] == '/' ? NULL : strstr(text, "://");
    const char *path = scheme_end ? strchr(scheme_end + 3, '/') : NULL;
    return path ? path : text;
}

bool target_parse(target *self, const char *text, gasket_error *error) {
    *self = (target){.path = g_strdup(skip_origin(text))};
    char *query = self->path;
    strsep(&query, "?");
    if (decode(self->path, '+') && (!query || read_query(self, query))) {
        return true;
    }
    return error_set(error, GASKET_UNREADABLE, "bad_url", NULL,
                     "The URL holds %%00 or text that is not UTF-8. Percent-encode it as UTF-8, "
                     "and write a percent sign as %%25.");
}

void target_clear(target *self) {
    g_free(self->path);
    g_free(self->pairs);
    *self = (target){0};
}

const char *target_value(const target *self, const char *name) {
    for (size_t i = 0; i < self->pair_count; i++) {
        if (name_matches(self->pairs[i].name, name)) {
            return self->pairs[i].value;
        }
    }
    return NULL;
}

void url_append(GString *url, const char *name, const char *value) {
    g_string_append_c(url, strchr(url->str, '?') ? '&' : '?');
    g_string_append_uri_escaped(url, name, NULL, FALSE);
    g_string_append_c(url, '=');
    g_string_append_uri_escaped(url, value, ",", FALSE);
}
