/* A request's target: its path and its query. */
#ifndef HTTP_TRANSPORT_URL_H
#define HTTP_TRANSPORT_URL_H

#include "base/error.h"
#include "gasket/picture.h"

/* Every string is decoded, is valid UTF-8, and lies in the one allocation that `path` starts. */
typedef struct target {
    char *path;
    gasket_option *pairs; /* the query, in order, without `sig` */
    size_t pair_count;
    const char *signature; /* `sig`, or NULL */
} target;

/* Reads a target as it came. Clear it afterwards even if this fails; `path` is never NULL. */
bool target_parse(target *self, const char *text, gasket_error *error);
void target_clear(target *self);

/* The value of a parameter, whose name may be in any letter case, or NULL. */
const char *target_value(const target *self, const char *name);

/* Adds a parameter to a URL that may have a query already. */
void url_append(GString *url, const char *name, const char *value);

#endif
