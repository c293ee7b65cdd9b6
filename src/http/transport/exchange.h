/* Sets libmicrohttpd up with the callbacks that take each exchange, a request and its reply, from
 * the request's first line to the reply's last byte. */
#ifndef HTTP_TRANSPORT_EXCHANGE_H
#define HTTP_TRANSPORT_EXCHANGE_H

#include "http/transport/http_connection.h"

/* Starts a daemon, libmicrohttpd's name for a server, that keeps its connections in `table`, or
 * returns NULL. It has no thread or listening socket of its own: the caller adds connections, runs
 * it and stops it. */
struct MHD_Daemon *exchange_start_daemon(connection_table *table);

#endif
