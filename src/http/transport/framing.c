/* Refuses a request whose body could be taken to end in two places (RFC 9112, sections 5 and 6).
 *
 * If a proxy and this server disagree on where a body ends, part of it runs here as a request that
 * the proxy never saw. libmicrohttpd does not guard against that. It obeys the first
 * Transfer-Encoding, or else the first Content-Length, and misreads some malformed lines. */
#include "http/transport/framing.h"

#include <string.h>

/* What the headers say of the body, gathered one header at a time. */
typedef struct framing_headers {
    const char *length; /* the first Content-Length, or NULL */
    bool has_other_length;
    const char *coding; /* the last Transfer-Encoding, or NULL */
    unsigned coding_count;
    bool has_malformed_line;
    bool has_skipped_text;
    const char *line_end; /* of the line before, in libmicrohttpd's copy of the head */
} framing_headers;

/* Before version 1.0, libmicrohttpd loses text without a word: it joins a folded line to the
 * header's name, cuts a value at a NUL, and ends the head at a header that has no name. It parses
 * the head in place, so the loss shows as a gap between the strings that it gives out. Later
 * versions read such lines properly, and lay their strings out otherwise. */
static bool parser_may_skip_text(void) {
    return g_str_has_prefix(MHD_get_version(), "0.");
}

/* Whether the bytes from `start` to `end` can have been `count` line ends, each LF or CR LF, which
 * libmicrohttpd overwrites with NULs. It does that to a header's colon too. So where a line ends in
 * a bare LF, which a proxy does not send, a stray NUL or a lone colon can pass for a CR. */
static bool spans_line_ends(const char *start, const char *end, uintptr_t count) {
    uintptr_t size = (uintptr_t)end - (uintptr_t)start;
    static const char NULS[4];
    g_assert(2 * count <= sizeof NULS);
    return size >= count && size <= 2 * count && memcmp(start, NULS, size) == 0;
}

/* libmicrohttpd sees to it that the first is a number. */
static bool is_same_length(const char *first, const char *second) {
    return *second && strcmp(first + strspn(first, "0"), second + strspn(second, "0")) == 0;
}

static enum MHD_Result gather_header(void *context, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                     const char *name, const char *value) {
    framing_headers *headers = context;
    if (!*name || strpbrk(name, " \t\r") || strchr(value, '\r')) {
        headers->has_malformed_line = true;
    }
    if (!spans_line_ends(headers->line_end, name, 1)) {
        headers->has_skipped_text = true;
    }
    headers->line_end = value + strlen(value);

    if (g_ascii_strcasecmp(name, MHD_HTTP_HEADER_TRANSFER_ENCODING) == 0) {
        headers->coding = value;
        headers->coding_count++;
    } else if (g_ascii_strcasecmp(name, MHD_HTTP_HEADER_CONTENT_LENGTH) == 0) {
        if (!headers->length) {
            headers->length = value;
        } else if (!is_same_length(headers->length, value)) {
            headers->has_other_length = true;
        }
    }
    return MHD_YES;
}

static framing_headers gather_headers(struct MHD_Connection *mhd, const char *method,
                                      const char *version) {
    framing_headers headers = {.line_end = version + strlen(version)};
    MHD_get_connection_values(mhd, MHD_HEADER_KIND, gather_header, &headers);
    /* The head starts with the method, and ends with an empty line. */
    size_t head_bytes =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
    if (!spans_line_ends(headers.line_end, method + head_bytes, 2)) {
        headers.has_skipped_text = true;
    }
    return headers;
}

static http_reply *refuse_framing(const char *detail) {
    return reply_problem(MHD_HTTP_BAD_REQUEST, "bad_framing", "%s", detail);
}

/* The one coding that libmicrohttpd decodes is "chunked", alone and with no space after it. */
static http_reply *check_coding(const framing_headers *headers, const char *version) {
    if (headers->length) {
        return refuse_framing("The request has both Content-Length and Transfer-Encoding. Send "
                              "only one of them.");
    }
    if (strcmp(version, MHD_HTTP_VERSION_1_0) == 0) {
        return refuse_framing("HTTP/1.0 has no Transfer-Encoding. Send a Content-Length.");
    }
    const char *comma = strrchr(headers->coding, ',');
    const char *last = comma ? comma + 1 + strspn(comma + 1, " \t") : headers->coding;
    if (g_ascii_strcasecmp(last, "chunked") != 0) {
        return refuse_framing("Transfer-Encoding must be `chunked`, with nothing after it. Send "
                              "that, or a Content-Length.");
    }
    if (comma || headers->coding_count > 1) {
        return reply_problem(MHD_HTTP_NOT_IMPLEMENTED, "unsupported_coding",
                             "The server decodes no Transfer-Encoding but a single `chunked`. Send "
                             "the body with no other coding.");
    }
    return NULL;
}

http_reply *framing_check(struct MHD_Connection *mhd, const char *method, const char *version) {
    framing_headers headers = gather_headers(mhd, method, version);
    if (headers.has_malformed_line || (headers.has_skipped_text && parser_may_skip_text())) {
        return refuse_framing("A header line is malformed. Write each as `Name: value` on one "
                              "line, with no space before the colon and no CR or NUL inside.");
    }
    if (headers.has_other_length) {
        return refuse_framing("The request has Content-Length headers that differ. Send only one.");
    }
    return headers.coding ? check_coding(&headers, version) : NULL;
}
