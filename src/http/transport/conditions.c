#include "http/transport/conditions.h"

#include <inttypes.h>
#include <microhttpd.h>
#include <string.h>

typedef enum range_kind { RANGE_IGNORED, RANGE_PART, RANGE_BEYOND } range_kind;

/* Our tags hold no comma or quote, so finding one with its quotes is finding it in the list. */
static bool lists_tag(const char *header, const char *etag, bool must_be_strong) {
    const char *found = strstr(header, etag);
    bool is_weak = found && found > header && found[-1] == '/';
    return strcmp(header, "*") == 0 || (found && !(is_weak && must_be_strong));
}

/* Leaves `value` as it is if there are no digits. A number that is too large saturates. */
static const char *read_position(const char *text, uint64_t *value) {
    char *end = (char *)text;
    if (g_ascii_isdigit(*text)) {
        *value = g_ascii_strtoull(text, &end, 10);
    }
    return end;
}

/* A server may ignore any Range, and this one ignores all but a single, well-formed one. */
static range_kind read_range(const char *header, uint64_t size, uint64_t *first, uint64_t *last) {
    if (g_ascii_strncasecmp(header, "bytes=", strlen("bytes=")) != 0) {
        return RANGE_IGNORED;
    }
    const char *start = header + strlen("bytes=");
    *first = 0;
    *last = UINT64_MAX;
    const char *dash = read_position(start, first);
    if (*dash != '-' || *read_position(dash + 1, last) || !start[1] || *last < *first) {
        return RANGE_IGNORED;
    }
    if (dash == start) {
        *first = size - MIN(*last, size);
        *last = UINT64_MAX;
    }
    *last = MIN(*last, size - 1);
    return *first < size ? RANGE_PART : RANGE_BEYOND;
}

static reply *apply_range(const request *asked, reply *answer, uint64_t *offset) {
    const char *header = asked->headers[HEADER_RANGE];
    const char *version = asked->headers[HEADER_IF_RANGE];
    if (!header || strcmp(asked->method, "GET") != 0 ||
        (version && strcmp(version, answer->etag) != 0)) {
        return answer;
    }
    uint64_t size = answer->size;
    uint64_t first = 0;
    uint64_t last = 0;
    range_kind kind = read_range(header, size, &first, &last);
    char range[80];
    if (kind == RANGE_BEYOND) {
        reply_free(answer);
        g_snprintf(range, sizeof range, "bytes */%" PRIu64, size);
        answer =
            reply_problem(MHD_HTTP_RANGE_NOT_SATISFIABLE, "range_not_satisfiable",
                          "The file has %" PRIu64 " bytes. Ask for a range within them.", size);
    } else if (kind == RANGE_PART) {
        g_snprintf(range, sizeof range, "bytes %" PRIu64 "-%" PRIu64 "/%" PRIu64, first, last,
                   size);
        answer->status = MHD_HTTP_PARTIAL_CONTENT;
        answer->size = last - first + 1;
        *offset = first;
    }
    return kind == RANGE_IGNORED ? answer
                                 : reply_with(answer, MHD_HTTP_HEADER_CONTENT_RANGE, range);
}

reply *conditions_apply(const request *asked, reply *answer, uint64_t *offset) {
    *offset = 0;
    if (!*answer->etag || !request_is_read(asked)) {
        return answer;
    }
    const char *required = asked->headers[HEADER_IF_MATCH];
    if (required && !lists_tag(required, answer->etag, true)) {
        reply_free(answer);
        return reply_problem(MHD_HTTP_PRECONDITION_FAILED, "precondition_failed",
                             "If-Match does not name this file's ETag. Fetch the file afresh.");
    }
    const char *held = asked->headers[HEADER_IF_NONE_MATCH];
    if (held && lists_tag(held, answer->etag, false)) {
        answer->status = MHD_HTTP_NOT_MODIFIED;
        return answer;
    }
    return answer->fd >= 0 ? apply_range(asked, answer, offset) : answer;
}
