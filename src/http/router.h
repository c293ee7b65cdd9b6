/* Finds a request's route by its method and path, and checks its query against that route. */
#ifndef HTTP_ROUTER_H
#define HTTP_ROUTER_H

#include "http/api.h"

/* Sets the request's route and path parameters. Returns false if no route matches. */
bool router_match(api_request *request);

/* The reply to a request that matches no route: 405 if its path has other methods, or else 404. */
http_reply *router_refuse(const api_request *request);

/* A path's methods, as `Allow` lists them, or NULL if it has none. The caller frees it. */
char *router_allowed_methods(const api_context *api, const char *path);

/* The text that matched `{name}` in the route's path, in lower case, or NULL if the route has no
 * such parameter. It lasts as long as the request. */
const char *router_path_parameter(const api_request *request, const char *name);

/* Returns NULL if the query has only names that the route lists, once each; or else a refusal. */
http_reply *router_check_query(const api_request *request);

#endif
