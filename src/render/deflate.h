/* zlib streams by ISA-L, made in pieces that threads can compress apart. */
#ifndef RENDER_DEFLATE_H
#define RENDER_DEFLATE_H

#include <glib.h>
#include <stdint.h>

/* For one thread at a time. */
typedef struct deflater deflater;

deflater *deflater_new(void);
void deflater_free(deflater *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(deflater, deflater_free)

/* What a stream's checksum needs to know of a run of bytes. */
typedef struct deflate_sum {
    uint32_t adler;
    uint64_t size;
} deflate_sum;

/* A stream is deflate_begin, any number of pieces, and deflate_end with their sums joined. */
deflate_sum deflate_begin(GString *out);
deflate_sum deflate_piece(deflater *self, const void *bytes, size_t size, GString *out);
deflate_sum deflate_sum_join(deflate_sum first, deflate_sum second);
void deflate_end(deflate_sum sum, GString *out);

/* A whole stream of one piece. */
void deflate_whole(deflater *self, const void *bytes, size_t size, GString *out);

#endif
