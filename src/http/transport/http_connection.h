/* The open connections: what each is doing and since when. Only the event loop uses any of this.
 *
 *     accepted --> RECEIVING --> (WAITING) --> SENDING --> IDLE --> RECEIVING ...
 *
 * A connection may pass from any phase to DROPPED, and never leaves it. */
#ifndef HTTP_TRANSPORT_HTTP_CONNECTION_H
#define HTTP_TRANSPORT_HTTP_CONNECTION_H

#include "http/transport/deferred.h"
#include "http/transport/lingering_close.h"

#include <microhttpd.h>
#include <netinet/in.h>

/* The slowest that a client may send a body or read a reply, on average. */
enum { MIN_CLIENT_BYTES_PER_SECOND = 4096 };

typedef enum connection_phase {
    CONNECTION_IDLE,      /* between requests */
    CONNECTION_RECEIVING, /* its first request, or the rest of a later one, is still to come */
    CONNECTION_WAITING,   /* for another thread's reply or events: the delay is the server's */
    CONNECTION_SENDING,
    CONNECTION_DROPPED, /* the server has given it up, but libmicrohttpd has yet to close it */
} connection_phase;

/* An exchange is one request and its reply. All zeros between requests. */
typedef struct http_exchange {
    http_request *request;
    bool has_headers;
    http_reply *early_reply; /* decided from the head alone, and held until the body has arrived */
    bool is_streaming;       /* the reply is an event stream, and has begun */
    reply_summary summary;   /* what was sent, for the log and the metrics */
} http_exchange;

/* What the connections share. */
typedef struct connection_table {
    http_transport *transport; /* the limits, the counters, and the callbacks that answer */
    GQueue connections;
    deferred_queue *deferred;     /* passes requests to other threads, and their replies back */
    lingering_sockets *lingering; /* kept open a while, so that a refusal reaches the client */
    /* A request's id is the prefix, which is random for each run, and then the count. */
    uint32_t request_id_prefix;
    uint64_t request_count;
    bool is_draining; /* the server is stopping, so each reply closes its connection */
} connection_table;

typedef struct http_connection {
    GList link; /* in the table's `connections` */
    connection_table *table;
    struct MHD_Connection *mhd; /* libmicrohttpd's record of it */
    int fd;
    char client_address[INET6_ADDRSTRLEN];
    connection_phase phase;
    int64_t phase_started_at; /* microseconds, by g_get_monotonic_time */
    int64_t extra_time;       /* microseconds, earned by the bytes moved in this phase */
    bool is_suspended;        /* libmicrohttpd is ignoring it until it is resumed */
    bool has_hung_up;         /* at the last check, the client had closed its end */
    http_exchange exchange;
} http_connection;

/* Adds a connection that libmicrohttpd has just started to the table. */
http_connection *http_connection_new(connection_table *table, struct MHD_Connection *mhd);
void http_connection_free(http_connection *self);

/* Starts a phase, and the clock for it. Does nothing to a dropped connection. */
void http_connection_set_phase(http_connection *self, connection_phase phase);

/* Allows the phase as much more time as `bytes` take at MIN_CLIENT_BYTES_PER_SECOND. */
void http_connection_extend_deadline(http_connection *self, uint64_t bytes);

void http_connection_suspend(http_connection *self);

/* Does nothing unless the connection is suspended. */
void http_connection_resume(http_connection *self);

/* Shuts the socket down, so that libmicrohttpd closes the connection on its next run. */
void http_connection_drop(http_connection *self);

/* Whether any request has arrived whole and not yet had all of its reply. */
bool connection_table_is_busy(const connection_table *self);

#endif
