/* Receiving a request's body within the limits. */
#ifndef HTTP_TRANSPORT_BODY_H
#define HTTP_TRANSPORT_BODY_H

#include "http/transport/request.h"

/* The size that the head announces: UINT64_MAX if the body comes in chunks. */
uint64_t body_announced_size(const request *asked);

/* Each of these returns NULL if all is well, or else the refusal. */
reply *body_begin(request *asked);
reply *body_add(request *asked, const char *bytes, size_t size);

/* Leaves just the file in the body of an upload that came as a form. */
reply *body_unwrap(request *asked);

#endif
