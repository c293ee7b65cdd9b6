/* Requests that cannot be answered at once.
 *
 * The event loop must not block, so it suspends such a request's connection, and has a thread pool
 * call the application: the code above the transport that answers requests. The reply may come from
 * there, or much later from any other thread. It is left with the request, which joins a queue of
 * ready requests that wakes the loop. */
#ifndef HTTP_TRANSPORT_DEFERRED_H
#define HTTP_TRANSPORT_DEFERRED_H

#include "http/transport/http_request.h"
#include "http/transport/reply.h"

struct http_connection;

/* For the application, on any thread. The request must have been deferred. */

/* Answers the request, and takes `reply`. Only the first answer counts. */
void deferred_answer(http_request *request, http_reply *reply);

/* Takes a fallback: the reply to give if there is no other by the time that the request is
 * `seconds` old. It replaces any earlier fallback. */
void deferred_set_fallback(http_request *request, http_reply *fallback, uint64_t seconds);

/* Answers with the fallback, if there is one, without waiting for its time. */
void deferred_answer_with_fallback(http_request *request);

/* Adds `text`, a whole server-sent event, to a reply that is an event stream. A client that reads
 * too slowly misses some events, but never the latest. */
void deferred_send_event(http_request *request, const char *text, bool is_last);

/* For the event loop */

/* The thread pool, and the queue of requests that have a reply or events for the loop to send. */
typedef struct deferred_queue deferred_queue;

deferred_queue *deferred_queue_new(void);

/* Waits for the thread pool to finish. Every request must have been closed. */
void deferred_queue_free(deferred_queue *self);

/* A descriptor to poll. It becomes readable when a request is ready, or on deferred_queue_wake,
 * and stays so until deferred_queue_pop returns NULL. */
int deferred_queue_fd(const deferred_queue *self);
void deferred_queue_wake(deferred_queue *self);

/* The connection of the next ready request, or NULL if there is none. */
struct http_connection *deferred_queue_pop(deferred_queue *self);

/* Defers a request: has the thread pool run the application's `handle_on_pool`. */
void deferred_start(deferred_queue *queue, http_request *request,
                    struct http_connection *connection);

/* Answers with the fallback if its time has come. `now` is by g_get_monotonic_time. */
void deferred_check_deadline(http_request *request, int64_t now);

/* The answer, which the caller frees, or NULL if there is none yet. */
http_reply *deferred_take_reply(http_request *request);

/* Moves up to `size` bytes of events to `out`, and returns how many. `*has_ended` tells whether
 * the last event had been taken before this call. */
size_t deferred_take_events(http_request *request, char *out, size_t size, bool *has_ended);

/* Use this in place of request_free, when the connection has finished with a deferred request. The
 * request is freed on the thread pool, once `handle_on_pool` has returned. */
void deferred_close(http_request *request);

#endif
