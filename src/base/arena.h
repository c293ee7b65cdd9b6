/* Memory for many small things that are all freed together. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <glib.h>

/* Zeroed, it is empty and ready. */
typedef struct arena {
    GSList *chunks;
    char *next;
    size_t left;
    size_t total;
} arena;

enum { ARENA_ALIGNMENT = 64 };

/* Not zeroed. It starts on a cache line. */
void *arena_alloc(arena *self, size_t size);

/* Frees all that was taken. */
void arena_clear(arena *self);

#endif
