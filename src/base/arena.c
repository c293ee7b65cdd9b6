#include "base/arena.h"

#include <sys/mman.h>

enum { SMALLEST_CHUNK = 1 << 16, HUGE_PAGE = 1 << 21, LARGEST_CHUNK = 8 * HUGE_PAGE };

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

/* Large arenas are read at random, so they ask for huge pages, which spare the processor most of
 * its address translation. */
static void add_chunk(arena *self, size_t least) {
    size_t size = MAX(least, CLAMP(self->total, SMALLEST_CHUNK, LARGEST_CHUNK));
    size_t alignment = size >= HUGE_PAGE ? HUGE_PAGE : ARENA_ALIGNMENT;
    self->left = round_up(size, alignment);
    self->next = g_aligned_alloc(1, self->left, alignment);
    if (alignment == HUGE_PAGE) {
        (void)madvise(self->next, self->left, MADV_HUGEPAGE);
    }
    self->total += self->left;
    self->chunks = g_slist_prepend(self->chunks, self->next);
}

void *arena_alloc(arena *self, size_t size) {
    size = round_up(size, ARENA_ALIGNMENT);
    if (size > self->left) {
        add_chunk(self, size);
    }
    self->left -= size;
    self->next += size;
    return self->next - size;
}

void arena_clear(arena *self) {
    g_slist_free_full(self->chunks, g_aligned_free);
    *self = (arena){0};
}
