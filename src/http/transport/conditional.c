/* Answers If-Match, If-None-Match, If-Range and Range (RFC 9110, sections 13 and 14), which
 * libmicrohttpd leaves to its caller. Replies carry no dates, so only ETags are compared. */
#include "http/transport/conditional.h"

#include <inttypes.h>
#include <microhttpd.h>
#include <string.h>

typedef enum etag_comparison {
    ETAG_STRONG, /* W/"x" does not match "x" */
    ETAG_WEAK,   /* it does */
} etag_comparison;

typedef enum range_status { RANGE_IGNORED, RANGE_SATISFIABLE, RANGE_UNSATISFIABLE } range_status;

/* Offsets in a file. Both ends are included, as in HTTP. */
typedef struct http_byte_range {
    uint64_t first, last;
} http_byte_range;

/* `header` is "*" or a list of ETags. The server's own ETags hold no comma or inner quote, so to
 * find one with its quotes anywhere in the text is to find it in the list. */
static bool header_lists_etag(const char *header, const char *etag, etag_comparison comparison) {
    if (strcmp(header, "*") == 0) {
        return true;
    }
    const char *match = strstr(header, etag);
    if (!match) {
        return false;
    }
    bool is_weak = match > header && match[-1] == '/';
    return comparison == ETAG_WEAK || !is_weak;
}

/* Reads the number at `*text` and moves past it, or returns false if there is none. A number that
 * is too large becomes UINT64_MAX. */
static bool read_offset(const char **text, uint64_t *value) {
    if (!g_ascii_isdigit(**text)) {
        return false;
    }
    char *end = NULL;
    *value = g_ascii_strtoull(*text, &end, 10);
    *text = end;
    return true;
}

/* Reads "bytes=FIRST-LAST", "bytes=FIRST-", or "bytes=-COUNT" for the end of the file. A server may
 * ignore any Range, and this one ignores all others, such as lists of ranges. */
static range_status parse_range(const char *header, uint64_t file_size, http_byte_range *range) {
    if (g_ascii_strncasecmp(header, "bytes=", strlen("bytes=")) != 0) {
        return RANGE_IGNORED;
    }
    const char *text = header + strlen("bytes=");
    uint64_t before_dash = 0;
    bool has_before = read_offset(&text, &before_dash);
    if (*text != '-') {
        return RANGE_IGNORED;
    }
    text++;
    uint64_t after_dash = UINT64_MAX;
    bool has_after = read_offset(&text, &after_dash);
    if (*text != '\0' || (!has_before && !has_after) || after_dash < before_dash) {
        return RANGE_IGNORED;
    }
    if (has_before) {
        range->first = before_dash;
        range->last = MIN(after_dash, file_size - 1);
    } else {
        range->first = file_size - MIN(after_dash, file_size);
        range->last = file_size - 1;
    }
    return range->first < file_size ? RANGE_SATISFIABLE : RANGE_UNSATISFIABLE;
}

static http_reply *refuse_range(uint64_t file_size) {
    http_reply *refusal =
        reply_problem(MHD_HTTP_RANGE_NOT_SATISFIABLE, "range_not_satisfiable",
                      "The file has %" PRIu64 " bytes. Ask for a range within them.", file_size);
    g_autofree char *content_range = g_strdup_printf("bytes */%" PRIu64, file_size);
    reply_add_header(refusal, MHD_HTTP_HEADER_CONTENT_RANGE, content_range);
    return refusal;
}

static void cut_to_range(http_reply *reply, http_byte_range range) {
    g_autofree char *content_range = g_strdup_printf("bytes %" PRIu64 "-%" PRIu64 "/%" PRIu64,
                                                     range.first, range.last, reply->size);
    reply_add_header(reply, MHD_HTTP_HEADER_CONTENT_RANGE, content_range);
    reply->status = MHD_HTTP_PARTIAL_CONTENT;
    reply->file_offset = range.first;
    reply->size = range.last - range.first + 1;
}

static http_reply *apply_range(const http_request *request, http_reply *reply) {
    const char *header = request->headers[HEADER_RANGE];
    if (!header || reply->fd < 0 || strcmp(request->method, "GET") != 0) {
        return reply;
    }
    const char *if_range = request->headers[HEADER_IF_RANGE];
    if (if_range && strcmp(if_range, reply->etag) != 0) {
        return reply; /* The client's part is of another version, so it needs the whole file. */
    }
    http_byte_range range = {0};
    range_status status = parse_range(header, reply->size, &range);
    if (status == RANGE_UNSATISFIABLE) {
        http_reply *refusal = refuse_range(reply->size);
        reply_free(reply);
        return refusal;
    }
    if (status == RANGE_SATISFIABLE) {
        cut_to_range(reply, range);
    }
    return reply;
}

http_reply *conditional_apply(const http_request *request, http_reply *reply) {
    if (!*reply->etag || !request_is_get_or_head(request)) {
        return reply;
    }
    const char *if_match = request->headers[HEADER_IF_MATCH];
    if (if_match && !header_lists_etag(if_match, reply->etag, ETAG_STRONG)) {
        reply_free(reply);
        return reply_problem(MHD_HTTP_PRECONDITION_FAILED, "precondition_failed",
                             "If-Match does not name this file's ETag. Fetch the file afresh.");
    }
    const char *if_none_match = request->headers[HEADER_IF_NONE_MATCH];
    if (if_none_match && header_lists_etag(if_none_match, reply->etag, ETAG_WEAK)) {
        reply->status = MHD_HTTP_NOT_MODIFIED; /* libmicrohttpd leaves out the body */
        return reply;
    }
    return apply_range(request, reply);
}
