/* The file in a multipart/form-data body (RFC 7578).
 *
 * libmicrohttpd has a reader for these, but it misses parts whose names are not in quotes, which is
 * how .NET sends them. */
#ifndef HTTP_TRANSPORT_FORM_H
#define HTTP_TRANSPORT_FORM_H

#include "base/error.h"

/* `content_type` may be NULL. */
bool form_is_announced(const char *content_type);

/* Cuts `body` down to its one file: the part that has a file name, or is named `file`. */
bool form_reduce_to_file(GString *body, const char *content_type, gasket_error *error);

#endif
