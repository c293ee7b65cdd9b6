/* The routes that load balancers and monitoring systems poll. */
#ifndef HTTP_ROUTES_MONITORING_ROUTES_H
#define HTTP_ROUTES_MONITORING_ROUTES_H

#include "http/api.h"

route_handler handle_get_health;    /* GET /healthz: the process is answering */
route_handler handle_get_readiness; /* GET /readyz: it can also take jobs */
route_handler handle_get_metrics;   /* GET /metrics, for Prometheus */

#endif
