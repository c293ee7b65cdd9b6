/* libmicrohttpd's callbacks, which take a request from its first line to its reply's last byte. */
#ifndef HTTP_TRANSPORT_EXCHANGE_H
#define HTTP_TRANSPORT_EXCHANGE_H

#include "http/transport/clients.h"

/* A daemon with no thread or listening socket of its own, or NULL. */
struct MHD_Daemon *exchange_daemon_start(clients *table);

#endif
