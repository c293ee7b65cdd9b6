/* The transport moves HTTP requests and replies over sockets, and knows nothing of what they mean.
 * This header holds what all its parts share: the limits, the counters, and the application. As in
 * WSGI, that is the rest of the server, which the transport knows only as a set of callbacks.
 *
 * One thread, the event loop, serves every socket. A request that may block is deferred: its
 * connection is suspended, and a pool of threads deals with it. */
#ifndef HTTP_TRANSPORT_TRANSPORT_H
#define HTTP_TRANSPORT_TRANSPORT_H

#include <stdatomic.h>
#include <stdint.h>

struct http_reply;
struct http_request;

typedef struct transport_limits {
    uint64_t connections;    /* open at once */
    uint64_t buffer_bytes;   /* of all request bodies in memory at once */
    uint64_t client_seconds; /* how far a client may lag a minimum pace of sending or reading */
    uint64_t idle_seconds;   /* of silence on an open connection */
    uint64_t drain_seconds;  /* for replies under way to finish, when the server stops */
} transport_limits;

/* Why the server closed a connection. */
typedef enum drop_reason {
    DROP_SLOW,     /* the client fell too far behind */
    DROP_VANISHED, /* the client hung up before its reply */
    DROP_EVICTED,  /* a new client needed the connection */
    DROP_REASON_COUNT,
} drop_reason;

/* Any thread may use these. They enforce the limits, and /metrics shows them. */
typedef struct transport_counters {
    _Atomic uint64_t connections;
    _Atomic uint64_t waiting_requests; /* held open for a job, a picture, an upload or events */
    _Atomic uint64_t buffered_bytes;   /* of request bodies */
    atomic_bool has_overflowing_body;  /* one body is being allowed past `buffer_bytes` */
    _Atomic uint64_t drops[DROP_REASON_COUNT];
} transport_counters;

/* The status that is recorded, as in nginx, when a client leaves before there is a reply. */
enum { STATUS_CLIENT_LEFT = 499 };

enum { PROBLEM_CODE_SIZE = 32 };

/* What was sent in answer to a request, for the log and the metrics. */
typedef struct reply_summary {
    unsigned status; /* 0 until there is a reply */
    uint64_t body_bytes;
    char problem_code[PROBLEM_CODE_SIZE]; /* "" unless the reply was an error */
} reply_summary;

/* The callbacks, in the order in which a request meets them. Those that run on the event loop must
 * not block. The transport frees each reply that they return. */
typedef struct http_application {
    void *context;

    /* On the loop, once the headers have arrived. To accept the request, it sets the request's
     * `body_policy` (whether to keep the body, and its greatest size) and returns NULL; otherwise
     * it returns the reply. It may keep data of its own in the request's `application_state`. A
     * request whose URL cannot be read is refused without this call. */
    struct http_reply *(*check_head)(void *context, struct http_request *request);

    /* On the loop, once the body has arrived. Returns the reply, or NULL to defer the request. */
    struct http_reply *(*handle_on_loop)(struct http_request *request);

    /* On the thread pool, for a deferred request, so it may block. Returns the reply, or NULL if
     * it has arranged for a later call of deferred_answer. */
    struct http_reply *(*handle_on_pool)(struct http_request *request);

    /* On the loop, just before any reply is sent, the transport's own refusals included. */
    void (*add_headers)(void *context, const struct http_request *request,
                        struct http_reply *reply);

    /* On the loop, when the reply has been sent or the client has left. */
    void (*record)(void *context, const struct http_request *request, const reply_summary *summary,
                   const char *client_address);

    /* Frees an `application_state` that was set. For a deferred request it runs on the thread pool
     * and may block, and once it returns no other thread may use the request. */
    void (*free_state)(void *application_state);
} http_application;

/* Only the counters change while the server runs. */
typedef struct http_transport {
    transport_limits limits;
    http_application application;
    transport_counters counters;
} http_transport;

#endif
