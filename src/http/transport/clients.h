/* The open connections, and the rules that keep slow or vanished clients from using them up.
 * Only the loop's thread uses any of this. */
#ifndef HTTP_TRANSPORT_CLIENTS_H
#define HTTP_TRANSPORT_CLIENTS_H

#include "http/transport/linger.h"
#include "http/transport/traffic.h"

#include <microhttpd.h>
#include <netinet/in.h>

typedef enum client_phase {
    CLIENT_IDLE,      /* between requests */
    CLIENT_RECEIVING, /* its first request, or the rest of a later one, is still to come */
    CLIENT_WAITING,   /* for a reply, or for events: the delay is ours */
    CLIENT_SENDING,
    CLIENT_DROPPED,
} client_phase;

/* One request's passage through a connection. Starts as zeros. */
typedef struct exchange {
    request *asked;
    reply *verdict; /* made from the head alone, and given once the body has come */
    bool has_head;
    bool is_streaming;
    outcome result;
} exchange;

typedef struct client {
    GList link;
    struct clients *table;
    struct MHD_Connection *connection;
    int fd;
    char peer[INET6_ADDRSTRLEN];
    client_phase phase;
    int64_t since;  /* when the phase began */
    int64_t credit; /* the time that the bytes it moves in this phase have earned it */
    bool is_suspended;
    bool has_hung_up;
    exchange current;
} client;

typedef struct clients {
    const site *site;
    GQueue all;
    lingerers *refused;
    uint32_t id_prefix;
    uint64_t request_count;
    bool is_closing; /* each reply now ends its connection */
} clients;

client *client_new(clients *table, struct MHD_Connection *connection);
void client_free(client *self);

void client_enter(client *self, client_phase phase);

/* Allows more time for this many bytes of a body or a reply. */
void client_credit(client *self, uint64_t bytes);

void client_suspend(client *self);
void client_resume(client *self);

/* Makes libmicrohttpd close the connection on its next run. */
void client_drop(client *self);

/* Drops the clients that are late or gone, and ends the waits whose time is up. */
void clients_sweep(clients *self, int64_t now);

/* Drops the client that has held a connection longest for the least. False if none deserves it. */
bool clients_evict(clients *self, int64_t now);

/* Whether any request has begun and not yet had all of its reply. */
bool clients_are_busy(const clients *self);

#endif
