/* Parsing a picture request (a format, options as text, and perhaps a zoom tile), and sending one
 * to a worker. The service parses it to check it and to find it in the cache. The worker gets the
 * client's own text, and parses that again to render. */
#ifndef JOBS_PICTURE_REQUEST_H
#define JOBS_PICTURE_REQUEST_H

#include "base/pack.h"
#include "jobs/service.h"
#include "render/parsed_picture.h"

/* The caller frees the picture. */
gasket_picture *picture_request_parse(const picture_request *self, const gasket_limits *limits,
                                      gasket_error *error);

/* Appends all of the request but its owner, its job and `accepts_gzip`. */
void picture_request_pack(GString *out, const picture_request *self);

/* Reads what picture_request_pack wrote, and parses it. The caller frees the picture. */
gasket_picture *picture_request_unpack(unpacker *in, const gasket_limits *limits,
                                       gasket_error *error);

#endif
