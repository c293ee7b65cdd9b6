/* The URLs in the `links` member of a job's JSON, which lead to its pictures and its stream of
 * progress events. When the job belongs to an API key, they carry a signature, which lets anyone
 * who has the URL use it without the key, for instance in an <img>. */
#ifndef HTTP_LINKS_H
#define HTTP_LINKS_H

#include "jobs/service.h"

/* 32 hexadecimal digits and a NUL. */
enum { LINK_SIGNATURE_SIZE = 33 };

/* What a signature opens, within one job. Events show the job's spec, which someone who was only
 * given a picture should not see, so they are signed separately. */
typedef enum link_scope { LINK_SCOPE_PICTURES, LINK_SCOPE_EVENTS } link_scope;

/* A signature does not cover the query, so one link serves any size or colourway. */
void link_signature(const service *jobs, link_scope scope, const char *job_id,
                    char signature[LINK_SIGNATURE_SIZE]);

/* The URL, without a host, of the job's tile in the format that has this extension. The caller
 * frees it. */
GString *link_to_tile(const service *jobs, const job *item, const char *extension);

/* A new object of all the job's links. The service is given this function to call whenever it
 * writes a job as JSON. */
json_t *job_links(const service *jobs, const job *item);

#endif
