/* Reads a multipart form with libmicrohttpd's post processor. With `boundary=B`, a form is:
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
 * The post processor of libmicrohttpd 0.9.75 reads only the commonest spelling of that. These are
 * all legal, and it refuses or misreads them:
 *
 *   - a Content-Type with `Boundary=`, or with another parameter after the boundary;
 *   - a boundary of one character;
 *   - names without quotes, as .NET sends them, in capitals, or with no space before them;
 *   - `filename*`, spaces after a delimiter, a part with no content, and an epilogue.
 *
 * So the body goes through a filter, a line at a time. Content passes unchanged, and delimiters and
 * headers are rewritten in the one spelling that the post processor reads. */
#include "http/transport/form.h"

#include <microhttpd.h>
#include <string.h>

#define FORM_MEDIA_TYPE "multipart/form-data"
#define CRLF "\r\n"

/* The post processor's boundary is the client's with this added, so that it is never too short.
 * Content cannot hold the client's delimiter, and so cannot hold the longer one either. */
#define BOUNDARY_SUFFIX "x"

/* The post processor's buffer has this many bytes, and twice the boundary's length besides. */
enum { POST_PROCESSOR_BUFFER_BYTES = 16 << 10 };

typedef enum form_section { FORM_PREAMBLE, FORM_HEADERS, FORM_CONTENT, FORM_EPILOGUE } form_section;

struct form_reader {
    struct MHD_PostProcessor *processor; /* NULL if the Content-Type has no usable boundary */
    char *content_type;                  /* as the post processor is given it */
    char *delimiter;                     /* "--B" */
    GString *unread;                     /* the start of a line whose end has not arrived */
    form_section section;                /* that the next line is in */
    GString *headers; /* the current part's, until its first line of content is passed on */
    GString *file;
    size_t file_count;
    bool has_failed; /* the post processor refused something */
};

bool form_is_media_type(const char *content_type) {
    return content_type &&
           g_ascii_strncasecmp(content_type, FORM_MEDIA_TYPE, strlen(FORM_MEDIA_TYPE)) == 0;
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

static bool headers_describe_file(const char *headers) {
    const char *start = strcasestr(headers, "\nContent-Disposition:");
    if (!start) {
        return false;
    }
    g_autofree char *disposition = g_strndup(start, strcspn(start, "\r"));
    g_autofree char *name = header_parameter(disposition, "name");
    g_autofree char *file_name = header_parameter(disposition, "filename");
    g_autofree char *encoded_file_name = header_parameter(disposition, "filename*");
    return file_name || encoded_file_name || g_strcmp0(name, "file") == 0;
}

/* The post processor calls this with each piece of each part's content. The filter has named the
 * part "file" or "field". */
static enum MHD_Result on_part_content(void *context, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                       const char *name, const char *file_name G_GNUC_UNUSED,
                                       const char *media_type G_GNUC_UNUSED,
                                       const char *encoding G_GNUC_UNUSED, const char *bytes,
                                       uint64_t offset, size_t size) {
    form_reader *self = context;
    /* An empty file does not count: a browser sends one for an input with no file chosen. */
    if (size > 0 && g_strcmp0(name, "file") == 0) {
        if (offset == 0) {
            self->file_count++;
        }
        g_string_append_len(self->file, bytes, (gssize)size);
    }
    return MHD_YES;
}

/* libmicrohttpd has no call to remove a header, so this changes its name where it lies, in the
 * connection's own buffer. */
static enum MHD_Result hide_content_type(void *unused G_GNUC_UNUSED,
                                         enum MHD_ValueKind kind G_GNUC_UNUSED, const char *name,
                                         const char *value G_GNUC_UNUSED) {
    if (g_ascii_strcasecmp(name, MHD_HTTP_HEADER_CONTENT_TYPE) == 0) {
        ((char *)name)[0] = 'X';
    }
    return MHD_YES;
}

/* The post processor looks for its boundary in the request's Content-Type, so that header is
 * replaced. libmicrohttpd does not copy the new value, and only the post processor reads it. */
static void create_post_processor(form_reader *self, struct MHD_Connection *mhd,
                                  const char *boundary) {
    self->content_type =
        g_strconcat(FORM_MEDIA_TYPE "; boundary=", boundary, BOUNDARY_SUFFIX, NULL);
    MHD_get_connection_values(mhd, MHD_HEADER_KIND, hide_content_type, NULL);
    MHD_set_connection_value(mhd, MHD_HEADER_KIND, MHD_HTTP_HEADER_CONTENT_TYPE,
                             self->content_type);
    size_t buffer_size = POST_PROCESSOR_BUFFER_BYTES + 2 * strlen(boundary);
    self->processor = MHD_create_post_processor(mhd, buffer_size, on_part_content, self);
}

form_reader *form_reader_new(struct MHD_Connection *mhd, const char *content_type, GString *file) {
    form_reader *self = g_new(form_reader, 1);
    *self = (form_reader){
        .unread = g_string_new(NULL),
        .section = FORM_PREAMBLE,
        .headers = g_string_new(NULL),
        .file = file,
    };
    g_autofree char *boundary = header_parameter(content_type, "boundary");
    if (boundary && *boundary) {
        self->delimiter = g_strconcat("--", boundary, NULL);
        create_post_processor(self, mhd, boundary);
    }
    return self;
}

void form_reader_free(form_reader *self) {
    if (!self) {
        return;
    }
    if (self->processor) {
        MHD_destroy_post_processor(self->processor);
    }
    g_free(self->content_type);
    g_free(self->delimiter);
    g_string_free(self->unread, TRUE);
    g_string_free(self->headers, TRUE);
    g_free(self);
}

static void post_process(form_reader *self, const char *bytes, size_t size) {
    if (MHD_post_process(self->processor, bytes, size) != MHD_YES) {
        self->has_failed = true;
    }
}

static void post_process_delimiter(form_reader *self, const char *following_text) {
    g_autofree char *text = g_strconcat(self->delimiter, BOUNDARY_SUFFIX, following_text, NULL);
    post_process(self, text, strlen(text));
}

/* A part's delimiter and headers are held back until its first line of content, so that a part
 * with no content is left out altogether. */
static void filter_content_line(form_reader *self, const char *line, size_t size) {
    if (self->headers->len > 0) {
        const char *name = headers_describe_file(self->headers->str) ? "file" : "field";
        g_autofree char *headers =
            g_strdup_printf(CRLF "Content-Disposition: form-data; name=\"%s\"" CRLF CRLF, name);
        post_process_delimiter(self, headers);
        g_string_truncate(self->headers, 0);
    }
    post_process(self, line, size);
}

/* `rest` is what follows `--B` on its line. */
static void filter_delimiter_line(form_reader *self, const char *rest, size_t size) {
    if (size >= 2 && memcmp(rest, "--", 2) == 0) {
        post_process_delimiter(self, "--");
        self->section = FORM_EPILOGUE;
    } else {
        /* The line's end is kept, so that every header has one before it. */
        g_string_truncate(self->headers, 0);
        g_string_append_len(self->headers, rest, (gssize)size);
        self->section = FORM_HEADERS;
    }
}

/* `line` includes its CRLF, unless it is the body's last. */
static void filter_line(form_reader *self, const char *line, size_t size) {
    if (self->section == FORM_EPILOGUE) {
        return;
    }
    /* A delimiter must start its line, except for the first, which is accepted anywhere. */
    size_t length = strlen(self->delimiter);
    size_t searched_size = self->section == FORM_PREAMBLE ? size : MIN(size, length);
    const char *delimiter = memmem(line, searched_size, self->delimiter, length);
    if (delimiter) {
        const char *rest = delimiter + length;
        filter_delimiter_line(self, rest, (size_t)(line + size - rest));
    } else if (self->section == FORM_CONTENT) {
        filter_content_line(self, line, size);
    } else if (self->section == FORM_HEADERS && size == strlen(CRLF)) {
        self->section = FORM_CONTENT;
    } else if (self->section == FORM_HEADERS) {
        g_string_append_len(self->headers, line, (gssize)size);
    }
}

void form_reader_feed(form_reader *self, const char *bytes, size_t size) {
    if (!self->processor) {
        return;
    }
    /* What was left unread holds no CRLF, but its last byte may be the start of one. */
    GString *unread = self->unread;
    size_t search_from = unread->len > 0 ? unread->len - 1 : 0;
    g_string_append_len(unread, bytes, (gssize)size);
    size_t line_start = 0;
    while (true) {
        const char *crlf =
            memmem(unread->str + search_from, unread->len - search_from, CRLF, strlen(CRLF));
        if (!crlf) {
            break;
        }
        size_t line_end = (size_t)(crlf - unread->str) + strlen(CRLF);
        filter_line(self, unread->str + line_start, line_end - line_start);
        line_start = line_end;
        search_from = line_end;
    }
    if (line_start > 0) {
        g_string_erase(unread, 0, (gssize)line_start);
    }
}

static bool refuse_form(gasket_error *error, const char *fault) {
    return error_set(error, GASKET_UNREADABLE, "bad_form", NULL,
                     "The multipart form %s. Send one file, as `curl -F file=@art.svg` does, "
                     "or send the file itself as the body.",
                     fault);
}

bool form_reader_finish(form_reader *self, gasket_error *error) {
    if (!self->processor) {
        return refuse_form(error, "has no boundary in its Content-Type");
    }
    filter_line(self, self->unread->str, self->unread->len);
    if (self->section == FORM_PREAMBLE) {
        return refuse_form(error, "does not use the boundary that its Content-Type names");
    }
    if (self->section != FORM_EPILOGUE) {
        return refuse_form(error, "ends early");
    }
    if (self->has_failed) {
        return refuse_form(error, "cannot be read");
    }
    if (self->file_count > 1) {
        return refuse_form(error, "has more than one file");
    }
    if (self->file_count == 0) {
        return refuse_form(error, "has no file, or an empty one");
    }
    return true;
}
