/* The ids of jobs and uploads: UUIDs, written in lower case. */
#ifndef STORE_ID_H
#define STORE_ID_H

#include <glib.h>
#include <stdbool.h>

enum { ID_SIZE = 37 }; /* with the NUL */

/* Whether `text` has the form of an id. */
bool id_is_valid(const char *text);

/* A random id. */
void id_generate(char id[ID_SIZE]);

/* An id that depends only on the bytes, so that equal files get equal ids. */
void id_from_content(GBytes *content, char id[ID_SIZE]);

#endif
