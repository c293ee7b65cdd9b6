/* The routes that create, read, list, cancel, delete and follow jobs. */
#ifndef HTTP_ROUTES_JOB_ROUTES_H
#define HTTP_ROUTES_JOB_ROUTES_H

#include "http/api.h"

route_handler handle_create_job;     /* POST /v1/jobs */
route_handler handle_list_jobs;      /* GET /v1/jobs */
route_handler handle_get_job;        /* GET /v1/jobs/{id} */
route_handler handle_delete_job;     /* DELETE /v1/jobs/{id} */
route_handler handle_cancel_job;     /* POST /v1/jobs/{id}/cancel */
route_handler handle_get_job_events; /* GET /v1/jobs/{id}/events */

/* Two steps of creating a job, which /v1/render shares. The caller frees what they return. */

/* Parses the request's body as a spec. */
gasket_spec *parse_spec_body(const api_request *request, gasket_error *error);

/* Queues a job for the request's owner. A GET reuses the job of an equal spec, and a POST that of
 * the same Idempotency-Key. `is_awaited` says that the client is waiting for the job to end, which
 * puts it ahead of a backlog of others. */
job *submit_request_job(const api_request *request, const gasket_spec *spec, bool is_awaited,
                        gasket_error *error);

#endif
