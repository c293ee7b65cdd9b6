/* Reads the address that the server is to listen on, and opens the listening socket. */
#ifndef HTTP_TRANSPORT_LISTENER_H
#define HTTP_TRANSPORT_LISTENER_H

#include "base/error.h"

#include <sys/socket.h>

typedef struct listen_address {
    struct sockaddr_storage socket;
    socklen_t size;
} listen_address;

/* Reads "HOST:PORT", "[::1]:PORT", ":PORT" for every interface, or "PORT" for loopback. */
bool listen_address_parse(const char *text, listen_address *address, gasket_error *error);

bool listen_address_is_loopback(const listen_address *address);

/* The address as a URL, such as "http://127.0.0.1:8080". The caller frees it. */
char *listen_address_url(const listen_address *address);

/* Returns a non-blocking listening socket, which the caller closes, or -1 with an error. If the
 * port in `address` is 0, the system chooses one, and `address` is updated to name it. */
int listener_open(listen_address *address, gasket_error *error);

#endif
