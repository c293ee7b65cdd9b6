/* Conditional requests and byte ranges, as RFC 9110 describes them. */
#ifndef HTTP_TRANSPORT_CONDITIONS_H
#define HTTP_TRANSPORT_CONDITIONS_H

#include "http/transport/request.h"

/* Takes a reply, and returns it as it was, or cut to a 304 or a 206, or else a 412 or a 416.
 * `offset` becomes the place in its file where the body starts. */
reply *conditions_apply(const request *asked, reply *answer, uint64_t *offset);

#endif
