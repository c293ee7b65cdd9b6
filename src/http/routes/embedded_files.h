/* The files that mk/embed.mk compiles into the binary. */
#ifndef HTTP_ROUTES_EMBEDDED_FILES_H
#define HTTP_ROUTES_EMBEDDED_FILES_H

#include <stddef.h>

typedef struct embedded_file {
    const char *path; /* "/static/index.html" */
    size_t size;
    const char *bytes;
} embedded_file;

/* Ends with a row whose path is NULL. */
extern const embedded_file EMBEDDED_FILES[];

#endif
