/* Joins the transport to the routes: does all that is the same for every request of the API. */
#ifndef HTTP_DISPATCH_H
#define HTTP_DISPATCH_H

#include "http/api.h"

/* The callbacks through which the transport hands over requests. `api`, which holds the routes and
 * all that requests share, must outlive the transport. */
http_application dispatch_application(api_context *api);

#endif
