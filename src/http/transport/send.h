/* Putting a reply on its connection, with the headers that every reply has. */
#ifndef HTTP_TRANSPORT_SEND_H
#define HTTP_TRANSPORT_SEND_H

#include "http/transport/clients.h"

/* Both take the reply. */

/* Only from libmicrohttpd's handler, before the body or after all of it. */
enum MHD_Result send_reply(client *to, reply *answer);

/* For when libmicrohttpd would not queue a reply: writes a short one straight to the socket, and
 * ends the connection. */
void send_reply_now(client *to, reply *answer);

#endif
