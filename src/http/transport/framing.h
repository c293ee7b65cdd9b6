/* Checks a request's framing: that its headers say in only one way where its body ends. */
#ifndef HTTP_TRANSPORT_FRAMING_H
#define HTTP_TRANSPORT_FRAMING_H

#include "http/transport/reply.h"

#include <microhttpd.h>

/* Call this once the headers have arrived, with the very strings that libmicrohttpd gave its
 * callback. Returns NULL if all is well, or else a refusal. After a refusal there is no telling
 * where the next request begins, so the caller must close the connection. */
http_reply *framing_check(struct MHD_Connection *mhd, const char *method, const char *version);

#endif
