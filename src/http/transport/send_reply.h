/* Sends the reply to a connection's current request, with the headers that every reply has. Only
 * the event loop uses this. Both functions free `reply`. */
#ifndef HTTP_TRANSPORT_SEND_REPLY_H
#define HTTP_TRANSPORT_SEND_REPLY_H

#include "http/transport/http_connection.h"

/* Applies the request's If-* and Range headers, and queues the reply with libmicrohttpd. Call it
 * only from libmicrohttpd's request callback, once the whole body has arrived, and return its
 * result. */
enum MHD_Result send_reply(http_connection *connection, http_reply *reply);

/* Writes a short reply, whose body is in memory, straight to the socket, and drops the connection.
 * This is for the times when libmicrohttpd will not queue a reply, such as in mid-upload. */
void send_reply_and_close(http_connection *connection, http_reply *reply);

#endif
