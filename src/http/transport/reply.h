/* A reply as a route makes it, on any thread, before it meets its connection. */
#ifndef HTTP_TRANSPORT_REPLY_H
#define HTTP_TRANSPORT_REPLY_H

#include "jobs/service.h"

enum { REPLY_MAX_HEADERS = 4 };

/* The body is `bytes`, or the file `fd`, or a stream of events, or nothing. */
typedef struct reply {
    unsigned status;
    const char *media_type;    /* static, or NULL */
    const char *cache_control; /* static */
    const char *bytes;
    char *owned; /* `bytes`, unless they outlive the server */
    int fd;
    uint64_t size;
    bool is_stream;
    char etag[48]; /* with one, the reply honours conditions, and a file honours Range */
    char code[32]; /* of a problem, for the log */
    struct {
        const char *name;
        char *value;
    } headers[REPLY_MAX_HEADERS];
    size_t header_count;
} reply;

reply *reply_empty(unsigned status);

/* Each of these takes its last argument. */
reply *reply_text(unsigned status, const char *media_type, char *text);
reply *reply_json(unsigned status, json_t *value);
reply *reply_picture(const char *cache_control, const picture_file *file);

/* RFC 9457 problems. `parameter` names a query parameter that is at fault, and may be NULL. */
reply *reply_error(const gasket_error *error);
reply *reply_parameter_error(const gasket_error *error, const char *parameter);
reply *reply_problem(unsigned status, const char *code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Adds a header with a static name. Returns `self`. */
reply *reply_with(reply *self, const char *name, const char *value);

void reply_free(reply *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(reply, reply_free)

#endif
