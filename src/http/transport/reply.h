/* An HTTP reply as plain data. Any thread may make one; the event loop sends it. */
#ifndef HTTP_TRANSPORT_REPLY_H
#define HTTP_TRANSPORT_REPLY_H

#include "base/error.h"
#include "base/json.h"
#include "http/transport/transport.h"

enum { REPLY_MAX_HEADERS = 8 };

typedef struct reply_header {
    const char *name; /* static */
    char *value;
} reply_header;

typedef struct http_reply {
    unsigned status;
    const char *media_type;    /* static, or NULL if there is no body */
    const char *cache_control; /* static; "no-store" unless it is changed */
    /* With its quotes, or "". A reply that has one honours If-Match and If-None-Match, and a file
     * that has one honours Range too. */
    char etag[48];
    reply_header headers[REPLY_MAX_HEADERS]; /* any others */
    size_t header_count;

    /* The body is `bytes`, or the file `fd`, or a stream of server-sent events, or nothing. */
    uint64_t size;
    const char *bytes;
    char *owned_bytes;    /* the same as `bytes` if the reply must free them, or else NULL */
    int fd;               /* -1 for none; the reply closes it */
    uint64_t file_offset; /* where in the file the body starts */
    bool is_event_stream; /* the events are added later, by deferred_send_event */

    char problem_code[PROBLEM_CODE_SIZE]; /* of an error, such as "wrong_key", for the log */
} http_reply;

/* Each of these returns a new reply. Give it to the transport, or else to reply_free. */

http_reply *reply_empty(unsigned status);

/* The reply frees `text`. `media_type` must be static. */
http_reply *reply_text(unsigned status, const char *media_type, char *text);

/* Takes the caller's reference to `value`. */
http_reply *reply_json(unsigned status, json_t *value);

/* An error as a problem, which is the JSON form of RFC 9457, with the status that its kind of
 * failure implies. */
http_reply *reply_error(const gasket_error *error);

/* The same, naming `parameter` as the query parameter that is at fault. */
http_reply *reply_parameter_error(const gasket_error *error, const char *parameter);

/* A problem that is HTTP's own, and so has a status but no gasket_error. */
http_reply *reply_problem(unsigned status, const char *code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* `name` must be static, and `value` is copied. */
void reply_add_header(http_reply *self, const char *name, const char *value);

void reply_free(http_reply *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(http_reply, reply_free)

#endif
