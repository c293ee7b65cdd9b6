/* Serves the documents that never change while the server runs: the studio's files, the OpenAPI
 * description, and the catalog, which lists what a spec may name. */
#ifndef HTTP_ROUTES_DOCUMENTS_H
#define HTTP_ROUTES_DOCUMENTS_H

#include "http/api.h"

typedef struct document_table document_table;

/* Prepares every document. `limits`, the server's limits by name, is shown in the catalog, and the
 * caller keeps its reference. */
document_table *document_table_new(json_t *limits);

/* Replies point into the table, so none may be left to send. */
void document_table_free(document_table *self);

/* GET of any document, by the request's path. */
route_handler handle_get_document;

#endif
