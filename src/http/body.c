#include "http/body.h"

#include "http/routes.h"
#include "http/traffic.h"

#include <inttypes.h>
#include <string.h>

/* Room for a form's boundaries and other fields, or for a body on a route that reads none. */
enum { SPARE_BYTES = 64 << 10, FORM_BUFFER_BYTES = 16 << 10 };

uint64_t body_announced_size(const request *asked) {
    const char *length = asked->headers[HEADER_CONTENT_LENGTH];
    if (asked->headers[HEADER_TRANSFER_ENCODING]) {
        return UINT64_MAX;
    }
    return length ? MIN(g_ascii_strtoull(length, NULL, 10), UINT64_MAX - 1) : 0;
}

/* `spare` is what may come on top of the route's own limit. */
static reply *check_size(const request *asked, uint64_t size, uint64_t spare) {
    const gasket_limits *limits = &asked->site->config->limits;
    const struct {
        uint64_t limit;
        const char *code, *noun, *advice;
    } kinds[] = {
        [BODY_NONE] = {SPARE_BYTES, "body_too_large", "body", "This route needs none."},
        [BODY_SPEC] = {limits->spec_bytes, "spec_too_large", "spec",
                       "Send large art to /v1/assets, and name it by its id."},
        [BODY_UPLOAD] = {limits->upload_bytes, "upload_too_large", "file",
                         "Simplify it or scale it down."},
    };
    route_body kind = asked->route->body;
    if (size <= kinds[kind].limit + spare) {
        return NULL;
    }
    g_autofree char *rounded = g_format_size_full(kinds[kind].limit, G_FORMAT_SIZE_IEC_UNITS);
    return reply_problem(MHD_HTTP_CONTENT_TOO_LARGE, kinds[kind].code,
                         "The %s is over the limit of %" PRIu64 " bytes (%s). %s", kinds[kind].noun,
                         kinds[kind].limit, rounded, kinds[kind].advice);
}

/* A part is the file if it has a file name, or is named `file`. Other fields are passed over. */
static enum MHD_Result take_part(void *context, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                 const char *name, const char *file_name,
                                 const char *type G_GNUC_UNUSED, const char *encoding G_GNUC_UNUSED,
                                 const char *bytes, uint64_t offset, size_t size) {
    body_reader *self = context;
    if (size > 0 && (file_name || g_strcmp0(name, "file") == 0)) {
        self->file_count += offset == 0;
        g_string_append_len(self->asked->body, bytes, (gssize)size);
    }
    return MHD_YES;
}

static bool is_form(const request *asked) {
    const char *type = asked->headers[HEADER_CONTENT_TYPE];
    const char *form = MHD_HTTP_POST_ENCODING_MULTIPART_FORMDATA;
    return asked->route->body == BODY_UPLOAD && type &&
           g_ascii_strncasecmp(type, form, strlen(form)) == 0;
}

static reply *refuse_form(const char *fault) {
    return reply_problem(MHD_HTTP_BAD_REQUEST, "bad_form",
                         "The multipart form %s. Send one file, as `curl -F file=@art.svg` does, "
                         "or send the file itself as the body.",
                         fault);
}

reply *body_begin(body_reader *self, request *asked, struct MHD_Connection *connection) {
    self->asked = asked;
    if (asked->route->body != BODY_NONE) {
        asked->body = g_string_new(NULL);
    }
    if (is_form(asked)) {
        self->form = MHD_create_post_processor(connection, FORM_BUFFER_BYTES, take_part, self);
        if (!self->form) {
            return refuse_form("has no boundary in its Content-Type");
        }
    }
    uint64_t size = body_announced_size(asked);
    return size == UINT64_MAX ? NULL : check_size(asked, size, self->form ? SPARE_BYTES : 0);
}

/* One body alone always fits, so that a small buffer cannot bar a file within the limit. */
static reply *check_buffer(const body_reader *self) {
    const site *shared = self->asked->site;
    uint64_t buffered = shared->traffic->buffered_bytes;
    if (buffered <= shared->config->buffer_bytes || buffered == self->received ||
        self->received <= SPARE_BYTES) {
        return NULL;
    }
    return reply_problem(MHD_HTTP_TOO_MANY_REQUESTS, "buffer_full",
                         "The server is receiving its limit of %" PRIu64 " bytes at once. Try "
                         "again shortly.",
                         shared->config->buffer_bytes);
}

reply *body_add(body_reader *self, const char *bytes, size_t size) {
    request *asked = self->asked;
    self->received += size;
    asked->site->traffic->buffered_bytes += size;
    reply *refusal = check_size(asked, self->received, self->form ? SPARE_BYTES : 0);
    refusal = refusal ? refusal : check_buffer(self);
    if (refusal || !asked->body) {
        return refusal;
    }
    if (!self->form) {
        g_string_append_len(asked->body, bytes, (gssize)size);
        return NULL;
    }
    return MHD_post_process(self->form, bytes, size) == MHD_YES ? NULL : refuse_form("is damaged");
}

reply *body_end(body_reader *self) {
    if (!self->form) {
        return NULL;
    }
    if (MHD_destroy_post_processor(g_steal_pointer(&self->form)) != MHD_YES) {
        return refuse_form("ends early, or does not use its boundary");
    }
    if (self->file_count != 1) {
        return refuse_form(self->file_count ? "has more than one file"
                                            : "has no file, or an empty one");
    }
    return check_size(self->asked, self->asked->body->len, 0);
}

void body_clear(body_reader *self) {
    if (self->form) {
        MHD_destroy_post_processor(self->form);
    }
    if (self->received) {
        self->asked->site->traffic->buffered_bytes -= self->received;
    }
    *self = (body_reader){0};
}
