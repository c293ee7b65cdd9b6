/* One request, from its first line until its reply has gone and nothing refers to it.
 *
 * The server's one loop thread fills it in. From then on a route may read it on a helper thread and
 * in the service's callbacks, which hand results back to the loop through a mailbox. */
#ifndef HTTP_TRANSPORT_REQUEST_H
#define HTTP_TRANSPORT_REQUEST_H

#include "http/site.h"
#include "http/transport/reply.h"
#include "http/transport/url.h"

#include <stdatomic.h>

enum { REQUEST_ID_SIZE = 65, REQUEST_MAX_CAPTURES = 4 };

/* The headers that the server reads. */
typedef enum header_name {
    HEADER_ACCEPT_ENCODING,
    HEADER_AUTHORIZATION,
    HEADER_CONTENT_LENGTH,
    HEADER_CONTENT_TYPE,
    HEADER_EXPECT,
    HEADER_FETCH_SITE,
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
    HEADER_TRANSFER_ENCODING,
    HEADER_COUNT,
} header_name;

/* How much a client needs the reply that it would wait for. */
typedef enum wait_kind { WAIT_OPTIONAL, WAIT_NEEDED } wait_kind;

/* What other threads leave for the loop. The mailbox's lock guards it. */
typedef struct request_post {
    GList link;
    bool is_listed;
    bool is_closed;   /* the connection has finished with the request */
    bool is_answered; /* later answers are dropped */
    reply *answer;
    reply *interim; /* becomes the answer at `deadline` */
    int64_t deadline;
    GString *events;
    bool events_have_ended;
} request_post;

typedef struct request {
    const site *site;
    char id[REQUEST_ID_SIZE];
    char method[16];
    int64_t started_at; /* by g_get_monotonic_time */
    target target;
    char *headers[HEADER_COUNT]; /* NULL if absent */
    const struct route *route;   /* NULL if none matches */
    char *captures[REQUEST_MAX_CAPTURES];
    const char *owner; /* as the service takes it: NULL for a signed link */
    GString *body;     /* NULL on a route that reads none */
    uint64_t received; /* the bytes of body that count against the buffer */
    bool is_overdrawn; /* it is the one that may go beyond the buffer */

    /* The route's own. */
    void *state;
    void (*finish)(struct request *self); /* frees `state`, on a helper, after all callbacks */
    waiter_id watch, work;                /* the watch's callback may start the work */
    bool is_waiting;
    bool client_left; /* before its reply */

    void *client; /* the loop's own */
    bool was_deferred;
    atomic_int holders;
    request_post post;
} request;

/* For routes, on any thread */

/* Gives the reply, and takes it. Only the first counts. */
void request_answer(request *self, reply *answer);

/* Takes the reply to give if there is no other when `seconds` have passed since the request
 * began. A later one replaces it. */
void request_answer_later(request *self, reply *interim, uint64_t seconds);

/* Stops waiting, and gives the interim reply now. */
void request_answer_now(request *self);

/* Adds to the body of a reply that is a stream. A client that lags misses all but the latest. */
void request_send_event(request *self, const char *text, bool is_last);

/* Takes one of the places for requests that wait. They are fewer than the connections, so that
 * there is always room for quick requests. Returns false, with an error, if none is free. */
bool request_reserve_wait(request *self, wait_kind kind, gasket_error *error);

/* For the loop */

typedef struct mailbox mailbox;

mailbox *mailbox_new(void);
int mailbox_fd(const mailbox *self); /* readable when there may be news */
void mailbox_ring(mailbox *self);
request *mailbox_next(mailbox *self); /* one with an answer or events, or NULL */
void mailbox_free(mailbox *self);

request *request_new(const site *shared);
void request_set_header(request *self, const char *name, const char *value);
bool request_is_read(const request *self); /* GET or HEAD */

/* Runs the route's `handle` on a helper. */
void request_defer(request *self);

void request_check_deadline(request *self, int64_t now);
reply *request_take_answer(request *self);

/* Moves up to `size` bytes of events to `out`, and returns how many. */
size_t request_take_events(request *self, char *out, size_t size, bool *has_ended);

/* Lets go of the request, which is freed once its route has too. */
void request_close(request *self);

#endif
