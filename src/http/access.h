/* Who may ask: keys, signed links, hosts and origins. */
#ifndef HTTP_ACCESS_H
#define HTTP_ACCESS_H

#include "http/transport/request.h"

/* Each list ends with NULL, or is NULL. */
typedef struct access_config {
    const char *const *api_keys;
    const char *const *named_keys; /* "NAME=KEY" */
    const char *const *cors_origins;
    const char *const *allowed_hosts;
} access_config;

typedef struct access_rules access_rules;

/* Fails if a key, an origin or a host is malformed. */
access_rules *access_rules_new(const access_config *config, gasket_error *error);
void access_rules_free(access_rules *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(access_rules, access_rules_free)

bool access_has_keys(const access_rules *self);
bool access_has_origins(const access_rules *self);

/* Whether the list lets pages of this origin, which may be NULL, read replies. */
bool access_lists_origin(const access_rules *self, const char *origin);

/* Each of these returns NULL to let the request in, or else the refusal. */

/* Checks the Host, and the Origin of anything but a read. */
reply *access_check_source(const access_rules *self, const request *asked);

/* Checks the key or the signature that the route needs, and sets the request's owner. */
reply *access_identify(const access_rules *self, request *asked);

#endif
