/* Receives a request's body into memory, within the request's own limit (its `body_policy`) and the
 * server's limit on all bodies together. The functions that return a reply return NULL if all is
 * well, or else a refusal for the caller to send. */
#ifndef HTTP_TRANSPORT_BODY_H
#define HTTP_TRANSPORT_BODY_H

#include "http/transport/http_request.h"
#include "http/transport/reply.h"

/* A body of up to this size is accepted even when the server's limit has been reached. If its
 * request is refused, it is read and ignored, to keep the connection. */
enum { SMALL_BODY_BYTES = 64 << 10 };

#define BODY_SIZE_UNKNOWN UINT64_MAX

/* The size that the headers declare, or BODY_SIZE_UNKNOWN if the body comes in chunks. */
uint64_t body_declared_size(const http_request *request);

/* Call this after the headers. It refuses a body whose declared size is too large. */
http_reply *body_begin(http_request *request);

/* Call this with each piece of the body as it arrives. */
http_reply *body_append(http_request *request, const char *bytes, size_t size);

/* If the whole body is a multipart form, and the policy accepts one, replaces it with the form's
 * file. A form of many parts is slow to search, so call this on the thread pool. */
http_reply *body_unwrap_form(http_request *request);

#endif
