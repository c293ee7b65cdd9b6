/* Finds the one file in a multipart form. With `boundary=B` in its Content-Type, a form is:
 *
 *     a preamble, which is ignored
 *     --B
 *     Content-Disposition: form-data; name="file"; filename="art.svg"
 *
 *     the part's content
 *     --B
 *     ...more parts...
 *     --B--
 *     an epilogue, which is ignored
 *
 * Lines end with CRLF, and the CRLF before each `--B` belongs to the delimiter, not the content.
 *
 * libmicrohttpd's post processor is not used, because it misreads legal forms: those with unquoted
 * names, which .NET sends, with a parameter after the boundary, or with an epilogue. */
#include "http/transport/form.h"

#include <string.h>

#define CRLF "\r\n"

/* The bytes from `start` up to, but not including, `end`. */
typedef struct form_span {
    const char *start, *end;
} form_span;

bool form_is_media_type(const char *content_type) {
    const char *type = "multipart/form-data";
    return content_type && g_ascii_strncasecmp(content_type, type, strlen(type)) == 0;
}

/* The value of `; name=value` in a header, without its quotes, or NULL. The caller frees it. */
static char *header_parameter(const char *header, const char *name) {
    g_auto(GStrv) parameters = g_strsplit(header, ";", -1);
    for (char **parameter = parameters; *parameter; parameter++) {
        char *value = *parameter;
        char *key = strsep(&value, "=");
        if (value && g_ascii_strcasecmp(g_strstrip(key), name) == 0) {
            return g_strdup(g_strstrip(g_strdelimit(value, "\"", ' ')));
        }
    }
    return NULL;
}

static bool headers_describe_file(form_span headers) {
    g_autofree char *text = g_strndup(headers.start, (size_t)(headers.end - headers.start));
    char *disposition = strcasestr(text, "\nContent-Disposition:");
    if (!disposition) {
        return false;
    }
    disposition[strcspn(disposition, "\r")] = '\0';
    g_autofree char *name = header_parameter(disposition, "name");
    g_autofree char *file_name = header_parameter(disposition, "filename");
    g_autofree char *encoded_file_name = header_parameter(disposition, "filename*");
    return file_name || encoded_file_name || g_strcmp0(name, "file") == 0;
}

static const char *span_find(form_span span, const char *text) {
    return memmem(span.start, (size_t)(span.end - span.start), text, strlen(text));
}

/* The content of a part that is a file, and an empty span for any other part. */
static form_span file_content(form_span part) {
    const char *blank_line = span_find(part, CRLF CRLF);
    if (!blank_line || !headers_describe_file((form_span){part.start, blank_line})) {
        return (form_span){0};
    }
    return (form_span){blank_line + strlen(CRLF CRLF), part.end};
}

static bool refuse_form(gasket_error *error, const char *fault) {
    return error_set(error, GASKET_UNREADABLE, "bad_form", NULL,
                     "The multipart form %s. Send one file, as `curl -F file=@art.svg` does, "
                     "or send the file itself as the body.",
                     fault);
}

static bool find_file(form_span rest, const char *boundary, form_span *file, gasket_error *error) {
    g_autofree char *delimiter = g_strconcat(CRLF "--", boundary, NULL);
    const char *first_delimiter = delimiter + strlen(CRLF);
    rest.start = span_find(rest, first_delimiter);
    if (!rest.start) {
        return refuse_form(error, "does not use the boundary that its Content-Type names");
    }
    rest.start += strlen(first_delimiter);
    /* `rest` starts just after a delimiter, and two more dashes there close the form. */
    while (rest.end - rest.start < 2 || memcmp(rest.start, "--", 2) != 0) {
        const char *part_end = span_find(rest, delimiter);
        if (!part_end) {
            return refuse_form(error, "ends early");
        }
        /* An empty file does not count: a browser sends one for an input with no file chosen. */
        form_span content = file_content((form_span){rest.start, part_end});
        if (content.start != content.end) {
            if (file->start) {
                return refuse_form(error, "has more than one file");
            }
            *file = content;
        }
        rest.start = part_end + strlen(delimiter);
    }
    if (!file->start) {
        return refuse_form(error, "has no file, or an empty one");
    }
    return true;
}

bool form_reduce_to_file(GString *body, const char *content_type, gasket_error *error) {
    g_autofree char *boundary = header_parameter(content_type, "boundary");
    if (!boundary || !*boundary) {
        return refuse_form(error, "has no boundary in its Content-Type");
    }
    form_span file = {0};
    if (!find_file((form_span){body->str, body->str + body->len}, boundary, &file, error)) {
        return false;
    }
    g_string_truncate(body, (size_t)(file.end - body->str));
    g_string_erase(body, 0, file.start - body->str);
    return true;
}
