/* Fuzzes the check of a request's framing, behind the real libmicrohttpd. A head that passes is
 * read again here, line by line as a proxy would, and the two readings must agree on the body. */
#include "fuzz/fuzz.h"
#include "http/transport/framing.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* The input follows this, so it starts with the minor version. */
#define REQUEST_START "POST / HTTP/1."

enum { MAX_INPUT_BYTES = 8192 };

/* Returns the line at `*offset` without its end, and moves past it. The caller frees it. */
static char *read_line(const GString *request, size_t *offset) {
    const char *start = request->str + *offset;
    const char *end = strchr(start, '\n');
    g_assert_nonnull(end); /* so it has no NUL either */
    *offset += (size_t)(end - start) + 1;
    if (end > start && end[-1] == '\r') {
        end--;
    }
    char *line = g_strndup(start, (size_t)(end - start));
    g_assert_null(strchr(line, '\r'));
    return line;
}

/* Checks a header against the one that libmicrohttpd obeys. Returns whether it is a coding. */
static bool check_header(struct MHD_Connection *mhd, const char *line) {
    size_t name_length = strcspn(line, ": \t");
    g_assert_true(name_length > 0 && line[name_length] == ':');
    g_autofree char *name = g_ascii_strdown(line, (gssize)name_length);
    const char *value = line + name_length + 1 + strspn(line + name_length + 1, " \t");
    const char *obeyed = MHD_lookup_connection_value(mhd, MHD_HEADER_KIND, name);
    g_assert_nonnull(obeyed);
    if (g_str_equal(name, "content-length")) {
        g_assert_cmpstr(value + strspn(value, "0"), ==, obeyed + strspn(obeyed, "0"));
        g_assert_null(MHD_lookup_connection_value(mhd, MHD_HEADER_KIND, "transfer-encoding"));
    }
    bool is_coding = g_str_equal(name, "transfer-encoding");
    g_assert_true(!is_coding || g_ascii_strcasecmp(value, "chunked") == 0);
    return is_coding;
}

/* Whether the head may have what framing.c says that it cannot tell from a line's end. */
static bool may_hide_stray_byte(const char *head, size_t size) {
    bool has_bare_line_feed = false;
    for (size_t i = 1; i < size; i++) {
        has_bare_line_feed |= head[i] == '\n' && head[i - 1] != '\r';
    }
    return has_bare_line_feed && (memchr(head, '\0', size) || memmem(head, size, "\n:\n", 3) ||
                                  memmem(head, size, "\n:\r\n", 4));
}

static void check_accepted_head(struct MHD_Connection *mhd, const GString *request) {
    size_t head_bytes =
        MHD_get_connection_info(mhd, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size;
    if (may_hide_stray_byte(request->str, head_bytes)) {
        return;
    }
    size_t offset = 0;
    g_autofree char *first_line = read_line(request, &offset);
    unsigned coding_count = 0;
    for (;;) {
        g_autofree char *line = read_line(request, &offset);
        if (!*line) {
            break;
        }
        coding_count += check_header(mhd, line) ? 1 : 0;
    }
    g_assert_cmpuint(coding_count, <=, g_str_has_suffix(first_line, "1.0") ? 0 : 1);
    g_assert_cmpuint(offset, ==, head_bytes);
}

static enum MHD_Result on_head(void *request, struct MHD_Connection *mhd, const char *url,
                               const char *method, const char *version, const char *bytes,
                               size_t *size, void **context) {
    http_reply *refusal = framing_check(mhd, method, version);
    if (refusal) {
        reply_free(refusal);
    } else {
        check_accepted_head(mhd, request);
    }
    return MHD_NO; /* closes the connection */
}

static unsigned count_connections(struct MHD_Daemon *daemon) {
    return MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_CURRENT_CONNECTIONS)->num_connections;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GString) request = g_string_new(REQUEST_START);
    g_string_append_len(request, (const char *)data, (gssize)MIN(size, MAX_INPUT_BYTES));
    int sockets[2];
    g_assert_no_errno(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets));
    g_assert_cmpint(write(sockets[0], request->str, request->len), ==, request->len);
    shutdown(sockets[0], SHUT_WR);

    struct MHD_Daemon *daemon =
        MHD_start_daemon(MHD_USE_NO_LISTEN_SOCKET, 0, NULL, NULL, on_head, request, MHD_OPTION_END);
    struct sockaddr_un peer = {.sun_family = AF_UNIX};
    g_assert_true(MHD_add_connection(daemon, sockets[1], (void *)&peer, sizeof peer));
    do {
        MHD_run(daemon);
    } while (count_connections(daemon) > 0);
    MHD_stop_daemon(daemon);
    close(sockets[0]);
    return 0;
}
