/* Chooses between gzip and no coding (RFC 9110, section 12.5.3). */
#include "http/transport/content_coding.h"

#include "render/deflate.h"

#include <microhttpd.h>
#include <string.h>

/* A shorter body fits in one packet anyway. */
enum { MIN_GZIPPED_BYTES = 1024 };

/* Accept-Encoding is a list such as "br, gzip;q=0.8", in which a weight of 0 means "not this", and
 * * stands for whatever is not named. */
static bool list_accepts_gzip(const char *header) {
    bool accepts_any = false;
    g_auto(GStrv) codings = g_strsplit(header, ",", -1);
    for (char **coding = codings; *coding; coding++) {
        const char *equals = strchr(*coding, '=');
        bool is_accepted = !equals || g_ascii_strtod(equals + 1, NULL) > 0;
        const char *name = g_strstrip(g_strdelimit(*coding, ";", '\0'));
        if (g_ascii_strcasecmp(name, "gzip") == 0 || g_ascii_strcasecmp(name, "x-gzip") == 0) {
            return is_accepted;
        }
        if (strcmp(name, "*") == 0) {
            accepts_any = is_accepted;
        }
    }
    return accepts_any;
}

/* A range is always of the plain file, since a part of a gzip file cannot be read. */
bool request_accepts_gzip(const http_request *request) {
    const char *header = request->headers[HEADER_ACCEPT_ENCODING];
    return header && !request->headers[HEADER_RANGE] && list_accepts_gzip(header);
}

void reply_set_coding(http_reply *reply, bool is_gzipped) {
    reply_add_header(reply, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT_ENCODING);
    if (is_gzipped) {
        reply_add_header(reply, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip");
    }
}

/* Only text replies own their bytes. */
void reply_compress(const http_request *request, http_reply *reply) {
    if (!reply->owned_bytes || *reply->etag || reply->size < MIN_GZIPPED_BYTES) {
        return;
    }
    bool is_gzipped = request_accepts_gzip(request);
    reply_set_coding(reply, is_gzipped);
    if (is_gzipped) {
        GBytes *gzipped = gzip_whole(reply->bytes, reply->size);
        g_free(reply->owned_bytes);
        reply->owned_bytes = g_bytes_unref_to_data(gzipped, &reply->size);
        reply->bytes = reply->owned_bytes;
    }
}
