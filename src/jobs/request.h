/* A picture request, read alike by the service and by its workers. */
#ifndef JOBS_REQUEST_H
#define JOBS_REQUEST_H

#include "base/pack.h"
#include "jobs/service.h"
#include "render/parsed_picture.h"

gasket_picture *request_parse(const picture_request *self, const gasket_limits *limits,
                              gasket_error *error);

/* Leaves out the owner and the job. */
void request_pack(GString *out, const picture_request *self);
gasket_picture *request_unpack(unpacker *in, const gasket_limits *limits, gasket_error *error);

#endif
