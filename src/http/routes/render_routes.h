/* /v1/render.{format}, which goes from a spec to its picture in one request. */
#ifndef HTTP_ROUTES_RENDER_ROUTES_H
#define HTTP_ROUTES_RENDER_ROUTES_H

#include "http/api.h"

/* POST: the body is the spec, and the query holds the picture's options. */
route_handler handle_render_from_body;

/* GET: the query holds both the spec's fields and the picture's options. */
route_handler handle_render_from_query;

#endif
