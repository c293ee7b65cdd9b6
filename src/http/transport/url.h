/* Reads the URL in a request's first line into a path and query parameters, and adds parameters to
 * URLs that the server writes. */
#ifndef HTTP_TRANSPORT_URL_H
#define HTTP_TRANSPORT_URL_H

#include "base/error.h"
#include "gasket/picture.h"

/* The query parameter that carries a signature, with which a URL needs no API key. */
#define URL_SIGNATURE_PARAMETER "sig"

/* Every string is percent-decoded and valid UTF-8, and lasts until url_clear. */
typedef struct parsed_url {
    char *path;           /* starts the one allocation that holds all the strings */
    gasket_option *query; /* names and values, in order, without the signature */
    size_t query_count;
    const char *signature; /* NULL if there is none */
} parsed_url;

/* Reads `text` as the client sent it. Even if this fails, `path` is set and url_clear is needed. */
bool url_parse(parsed_url *self, const char *text, gasket_error *error);
void url_clear(parsed_url *self);

/* The value of the first query parameter with this name, in any letter case, or NULL. */
const char *url_query_value(const parsed_url *self, const char *name);

/* Adds a percent-encoded parameter to a URL, which may have a query already. */
void url_append_parameter(GString *url, const char *name, const char *value);

#endif
