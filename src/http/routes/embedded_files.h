/* The files that are compiled into the binary: all of static/, and the API description as YAML and
 * as JSON. mk/embed.mk generates the table's definition. */
#ifndef HTTP_ROUTES_EMBEDDED_FILES_H
#define HTTP_ROUTES_EMBEDDED_FILES_H

#include <stddef.h>

typedef struct embedded_file {
    const char *path; /* as in a URL: "/static/index.html" */
    size_t size;
    const char *bytes;
} embedded_file;

/* Ends with a row whose path is NULL. */
extern const embedded_file EMBEDDED_FILES[];

#endif
