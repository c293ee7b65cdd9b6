/* Extracts the uploaded file from a multipart/form-data body (RFC 7578). */
#ifndef HTTP_TRANSPORT_FORM_H
#define HTTP_TRANSPORT_FORM_H

#include "base/error.h"

/* Whether a Content-Type, which may be NULL, is multipart/form-data. */
bool form_is_media_type(const char *content_type);

/* Cuts `body` down to its one file: the part that has a file name, or is named `file`. */
bool form_reduce_to_file(GString *body, const char *content_type, gasket_error *error);

#endif
