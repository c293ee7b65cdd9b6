/* Compressing text replies with gzip, for the clients that accept it. */
#ifndef HTTP_TRANSPORT_CONTENT_CODING_H
#define HTTP_TRANSPORT_CONTENT_CODING_H

#include "http/transport/http_request.h"
#include "http/transport/reply.h"

bool request_accepts_gzip(const http_request *request);

/* Adds the headers of a reply whose body depends on Accept-Encoding. A reply with an ETag needs
 * another for each coding, so its route chooses the body and calls this. */
void reply_set_coding(http_reply *reply, bool is_gzipped);

/* Compresses any other reply, if it is long enough to gain from that. */
void reply_compress(const http_request *request, http_reply *reply);

#endif
