#include "http/transport/form.h"

#include <string.h>

typedef struct stretch {
    const char *start, *end;
} stretch;

bool form_is_announced(const char *content_type) {
    const char *type = "multipart/form-data";
    return content_type && g_ascii_strncasecmp(content_type, type, strlen(type)) == 0;
}

/* The value of `; name=value` in a header, without its quotes, or NULL. The caller frees it. */
static char *header_parameter(const char *header, const char *name) {
    g_auto(GStrv) parameters = g_strsplit(header, ";", -1);
    for (char **at = parameters; *at; at++) {
        char *value = *at;
        char *key = strsep(&value, "=");
        if (value && g_ascii_strcasecmp(g_strstrip(key), name) == 0) {
            return g_strdup(g_strstrip(g_strdelimit(value, "\"", ' ')));
        }
    }
    return NULL;
}

static bool names_a_file(stretch head) {
    g_autofree char *text = g_strndup(head.start, (size_t)(head.end - head.start));
    char *header = strcasestr(text, "\nContent-Disposition:");
    if (!header) {
        return false;
    }
    header[strcspn(header, "\r")] = '\0';
    g_autofree char *name = header_parameter(header, "name");
    g_autofree char *file_name = header_parameter(header, "filename");
    g_autofree char *encoded_name = header_parameter(header, "filename*");
    return file_name || encoded_name || g_strcmp0(name, "file") == 0;
}

static const char *find(stretch within, const char *text) {
    return memmem(within.start, (size_t)(within.end - within.start), text, strlen(text));
}

/* Empty unless the part is a file. A browser sends an empty one for a field with no file chosen. */
static stretch file_in(stretch part) {
    const char *gap = find(part, "\r\n\r\n");
    return gap && names_a_file((stretch){part.start, gap}) ? (stretch){gap + 4, part.end}
                                                           : (stretch){0};
}

/* Returns what is wrong with the form, or NULL. `delimiter` is CRLF, two dashes and the boundary;
 * the first one needs no CRLF. */
static const char *find_file(stretch rest, const char *delimiter, stretch *file) {
    rest.start = find(rest, delimiter + 2);
    if (!rest.start) {
        return "does not use the boundary that its Content-Type names";
    }
    rest.start += strlen(delimiter + 2);
    while (rest.end - rest.start < 2 || memcmp(rest.start, "--", 2) != 0) {
        const char *next = find(rest, delimiter);
        if (!next) {
            return "ends early";
        }
        stretch found = file_in((stretch){rest.start, next});
        if (found.start != found.end) {
            if (file->start) {
                return "has more than one file";
            }
            *file = found;
        }
        rest.start = next + strlen(delimiter);
    }
    return file->start ? NULL : "has no file, or an empty one";
}

bool form_reduce_to_file(GString *body, const char *content_type, gasket_error *error) {
    g_autofree char *boundary = header_parameter(content_type, "boundary");
    g_autofree char *delimiter = g_strconcat("\r\n--", boundary, NULL);
    stretch file = {0};
    const char *fault =
        boundary && *boundary
            ? find_file((stretch){body->str, body->str + body->len}, delimiter, &file)
            : "has no boundary in its Content-Type";
    if (fault) {
        return error_set(error, GASKET_UNREADABLE, "bad_form", NULL,
                         "The multipart form %s. Send one file, as `curl -F file=@art.svg` does, "
                         "or send the file itself as the body.",
                         fault);
    }
    g_string_truncate(body, (size_t)(file.end - body->str));
    g_string_erase(body, 0, file.start - body->str);
    return true;
}
