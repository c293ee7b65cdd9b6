/* Who may use the server: API keys, signed links, and the allowed hosts and origins. A signed link
 * is a URL with a signature in its query, which stands in for the key for one job. */
#ifndef HTTP_ACCESS_H
#define HTTP_ACCESS_H

#include "http/api.h"

/* The settings, as the operator wrote them. Each list ends with NULL, or is NULL. */
typedef struct access_config {
    const char *const *api_keys;
    const char *const *named_keys;    /* "NAME=KEY"; keys with one name share their jobs */
    const char *const *cors_origins;  /* the web pages elsewhere that may use the API */
    const char *const *allowed_hosts; /* names that a server with no keys answers to */
} access_config;

/* The settings once they are checked. They never change, so any thread may use them. */
typedef struct access_rules access_rules;

/* Fails if a key, an origin or a host is malformed. Nothing in `config` is referred to later. */
access_rules *access_rules_new(const access_config *config, gasket_error *error);
void access_rules_free(access_rules *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(access_rules, access_rules_free)

bool access_has_keys(const access_rules *self);
bool access_has_origins(const access_rules *self);

/* Whether `cors_origins` lets pages of this origin, which may be NULL, use the API. */
bool access_allows_origin(const access_rules *self, const char *origin);

/* Each of these returns NULL to let the request in, or else a refusal for the caller to send. */

/* Keeps out what a web page elsewhere could make a visitor's browser send. */
http_reply *access_check_host_and_origin(const access_rules *self, const http_request *request);

/* Checks the key or the signature that the request's route needs, and sets its `owner`. */
http_reply *access_authenticate(const access_rules *self, api_request *request);

#endif
