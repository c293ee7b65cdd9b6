/* Replies that are fixed while the server runs: the studio, the API description and the catalog. */
#ifndef HTTP_ROUTES_DOCUMENTS_H
#define HTTP_ROUTES_DOCUMENTS_H

#include "http/transport/reply.h"

typedef struct documents documents;

/* `limits` goes in the catalog. */
documents *documents_new(json_t *limits);
void documents_free(documents *self);

/* NULL if there is no such document. `encodings` is Accept-Encoding, and may be NULL. */
reply *documents_reply(const documents *self, const char *path, const char *encodings);

#endif
