/* One HTTP request, from its first line until its reply has been sent and nothing refers to it.
 *
 * The event loop fills it in as it arrives. The application, which is the code above the transport,
 * answers it. If that may block, the request is deferred: handed to a pool of threads. Other
 * threads then read it too, and it may outlive its connection. */
#ifndef HTTP_TRANSPORT_HTTP_REQUEST_H
#define HTTP_TRANSPORT_HTTP_REQUEST_H

#include "http/transport/transport.h"
#include "http/transport/url.h"

enum { REQUEST_ID_SIZE = 65 };

/* The request headers that the server reads. Others are not kept. */
typedef enum request_header {
    HEADER_ACCEPT_ENCODING,
    HEADER_AUTHORIZATION,
    HEADER_CONTENT_LENGTH,
    HEADER_CONTENT_TYPE,
    HEADER_EXPECT,
    HEADER_HOST,
    HEADER_IDEMPOTENCY_KEY,
    HEADER_IF_MATCH,
    HEADER_IF_NONE_MATCH,
    HEADER_IF_RANGE,
    HEADER_LAST_EVENT_ID,
    HEADER_ORIGIN,
    HEADER_PREFER,
    HEADER_RANGE,
    HEADER_REQUEST_ID,
    HEADER_SEC_FETCH_SITE,
    HEADER_TRANSFER_ENCODING,
    HEADER_COUNT,
} request_header;

/* What the application wants done with a request's body. */
typedef struct body_policy {
    bool is_kept;      /* if not, the body is read and thrown away */
    bool accepts_form; /* a multipart form then stands for the one file in it */
    uint64_t max_bytes;
    /* Static text for the 413 that refuses a larger body: "The NOUN is over the limit... ADVICE" */
    const char *too_large_code;
    const char *too_large_noun;
    const char *too_large_advice;
} body_policy;

typedef struct http_request {
    http_transport *transport;
    char id[REQUEST_ID_SIZE]; /* for the log, and for the reply's X-Request-Id */
    int64_t started_at;       /* microseconds, by g_get_monotonic_time */
    char method[16];          /* "" until the headers have arrived */
    parsed_url url;
    char *headers[HEADER_COUNT]; /* NULL if absent */

    body_policy body_policy;
    GString *body;           /* NULL unless it is kept; the application may take it */
    uint64_t received_bytes; /* of body, which count against a limit on all bodies together */
    /* This is the one large body that may go past that limit, so that one can always finish. */
    bool is_body_overflowing;

    void *application_state;           /* for the application to keep its own data */
    struct deferred_request *deferred; /* NULL unless the request was deferred */
    bool is_waiting;                   /* between request_begin_wait and request_end_wait */
    bool client_left;                  /* before there was a reply */
} http_request;

http_request *request_new(http_transport *transport);

/* Frees the application's state too, and takes the request off the transport's counters. */
void request_free(http_request *self);

/* Keeps a copy of the header, if it is one that the server reads. */
void request_set_header(http_request *self, const char *name, const char *value);

bool request_is_get_or_head(const http_request *self);

typedef enum wait_priority {
    WAIT_OPTIONAL, /* the client could poll instead */
    WAIT_REQUIRED, /* waiting is the only way to get this reply */
} wait_priority;

/* Counts the request among those that hold a connection for a long time. They may fill only part
 * of the connections, so that quick requests always get in. Fails if that part is full. */
bool request_begin_wait(http_request *self, wait_priority priority, gasket_error *error);

/* Undoes request_begin_wait, if it was called. */
void request_end_wait(http_request *self);

#endif
