/* The rules that keep slow, idle or vanished clients from using up the connections. Only the event
 * loop uses them. `now` is in microseconds, by g_get_monotonic_time. */
#ifndef HTTP_TRANSPORT_TIMEOUTS_H
#define HTTP_TRANSPORT_TIMEOUTS_H

#include "http/transport/http_connection.h"

/* Drops the connections whose clients are late or gone, answers the requests that have waited as
 * long as their `Prefer: wait` asked, and keeps quiet streams of server-sent events alive. Call it
 * several times a second. */
void timeouts_check(connection_table *table, int64_t now);

/* Frees a connection for a new client, by dropping the one that has been idle or slow for longest.
 * Returns false if none may be dropped: each is waiting for the server, or was active a moment
 * ago. */
bool timeouts_evict_one(connection_table *table, int64_t now);

#endif
