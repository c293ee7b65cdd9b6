/* Conditional requests and byte ranges, as RFC 9110 describes them. */
#ifndef HTTP_TRANSPORT_CONDITIONAL_H
#define HTTP_TRANSPORT_CONDITIONAL_H

#include "http/transport/http_request.h"
#include "http/transport/reply.h"

/* Applies the request's If-Match, If-None-Match, If-Range and Range headers to a reply that has an
 * ETag. Returns the reply, perhaps changed to a 304 or a 206; or frees it, and returns a new 412 or
 * 416. */
http_reply *conditional_apply(const http_request *request, http_reply *reply);

#endif
