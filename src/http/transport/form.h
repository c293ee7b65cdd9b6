/* Extracts the uploaded file from a multipart/form-data body (RFC 7578), as the body arrives. The
 * file is the one part that has a file name, or is named `file`. Other parts are ignored. */
#ifndef HTTP_TRANSPORT_FORM_H
#define HTTP_TRANSPORT_FORM_H

#include "base/error.h"

struct MHD_Connection;

/* Whether a Content-Type, which may be NULL, is multipart/form-data. */
bool form_is_media_type(const char *content_type);

typedef struct form_reader form_reader;

/* A reader of the form that is arriving on `mhd`, which appends the form's file to `file`. Feed and
 * finish it only from libmicrohttpd's callbacks for that request. It may be freed at any time. */
form_reader *form_reader_new(struct MHD_Connection *mhd, const char *content_type, GString *file);
void form_reader_free(form_reader *self);

void form_reader_feed(form_reader *self, const char *bytes, size_t size);

/* Call this after the last bytes. It fails unless the form was whole, and held exactly one file. */
bool form_reader_finish(form_reader *self, gasket_error *error);

#endif
