/* Joins the transport to the routes: does all that is the same for every request of the API. */
#ifndef HTTP_DISPATCH_H
#define HTTP_DISPATCH_H

#include "http/api.h"

/* The callbacks to give the transport. `api` must outlive the transport. */
request_handler dispatch_handler(api_context *api);

#endif
