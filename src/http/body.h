/* Receiving a request's body within the limits. */
#ifndef HTTP_BODY_H
#define HTTP_BODY_H

#include "http/request.h"

#include <microhttpd.h>

/* Starts as zeros. What it keeps goes in the request's `body`: of a multipart form, the file. */
typedef struct body_reader {
    request *asked;
    uint64_t received;
    struct MHD_PostProcessor *form;
    unsigned file_count;
} body_reader;

/* The size that the head announces: UINT64_MAX if the body comes in chunks. */
uint64_t body_announced_size(const request *asked);

/* Each of these returns NULL if all is well, or else the refusal. */
reply *body_begin(body_reader *self, request *asked, struct MHD_Connection *connection);
reply *body_add(body_reader *self, const char *bytes, size_t size);
reply *body_end(body_reader *self);

void body_clear(body_reader *self);

#endif
