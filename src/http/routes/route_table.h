/* Every route of the API, as one table. A route is a method, a path pattern, and the functions that
 * answer it. */
#ifndef HTTP_ROUTES_ROUTE_TABLE_H
#define HTTP_ROUTES_ROUTE_TABLE_H

#include "http/api.h"

extern const route ROUTES[];
extern const size_t ROUTE_COUNT;

#endif
