/* A job's links, and the signatures that let them work with no key. */
#ifndef HTTP_LINKS_H
#define HTTP_LINKS_H

#include "http/routes/routes.h"

enum { SIGNATURE_SIZE = 33 };

/* A signature covers one job and one kind of link, but not the options, so a link serves any size
 * or colourway. Events show the spec, and so a picture's signature does not open them. */
void link_signature(const service *jobs, route_access kind, const char *job_id,
                    char signature[SIGNATURE_SIZE]);

/* The path of something under a job, such as "tile.png", signed if the job has an owner. */
GString *link_new(const service *jobs, const job *item, route_access kind, const char *name);

/* A new object of all the job's links, as service_config asks. */
json_t *job_links(const service *jobs, const job *item);

#endif
