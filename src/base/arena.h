/* An arena (bump) allocator, for many small blocks that are all freed together. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <glib.h>

/* An arena of all zeros is empty and ready for use. It is not thread-safe. */
typedef struct arena {
    GSList *chunks;     /* the large allocations that blocks are cut from, newest first */
    char *next;         /* the first unused byte of the newest chunk */
    size_t free_bytes;  /* from `next` to the end of that chunk */
    size_t total_bytes; /* of all chunks */
} arena;

enum { ARENA_ALIGNMENT = 64 }; /* bytes: one cache line */

/* Returns `size` uninitialised bytes, aligned to ARENA_ALIGNMENT. They last until arena_clear. */
void *arena_alloc(arena *self, size_t size);

/* Frees every block, and leaves the arena empty and ready for use. */
void arena_clear(arena *self);

#endif
