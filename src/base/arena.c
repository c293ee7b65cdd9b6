/* An arena allocator. Blocks are cut one after another from large chunks. Each new chunk is as
 * large as all earlier ones together, within bounds, so that a small arena wastes little memory and
 * a large one makes few allocations. */
#include "base/arena.h"

#include <sys/mman.h>

enum {
    HUGE_PAGE_BYTES = 1 << 21, /* a transparent huge page, on Linux with 4 KiB pages */
    ARENA_MIN_CHUNK_BYTES = 1 << 16,
    ARENA_MAX_CHUNK_BYTES = 8 * HUGE_PAGE_BYTES, /* unless one block needs more */
};

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

/* Starts a chunk of at least `min_size` bytes, and abandons what was left of the previous one. */
static void add_chunk(arena *self, size_t min_size) {
    size_t size = CLAMP(self->total_bytes, ARENA_MIN_CHUNK_BYTES, ARENA_MAX_CHUNK_BYTES);
    size = MAX(size, min_size);
    size_t alignment = size >= HUGE_PAGE_BYTES ? HUGE_PAGE_BYTES : ARENA_ALIGNMENT;
    size = round_up(size, alignment);

    char *chunk = g_aligned_alloc(1, size, alignment);
    if (alignment == HUGE_PAGE_BYTES) {
        /* A large arena is read in random order, and huge pages save most of the TLB misses. This
         * is only advice, so its failure does not matter. */
        (void)madvise(chunk, size, MADV_HUGEPAGE);
    }
    self->chunks = g_slist_prepend(self->chunks, chunk);
    self->next = chunk;
    self->free_bytes = size;
    self->total_bytes += size;
}

void *arena_alloc(arena *self, size_t size) {
    size = round_up(size, ARENA_ALIGNMENT);
    if (size > self->free_bytes) {
        add_chunk(self, size);
    }
    void *block = self->next;
    self->next += size;
    self->free_bytes -= size;
    return block;
}

void arena_clear(arena *self) {
    g_slist_free_full(self->chunks, g_aligned_free);
    *self = (arena){0};
}
