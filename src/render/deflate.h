/* Compresses zlib streams, in pieces that different threads can compress at once:
 *
 *     deflate_checksum total = deflate_begin(out);
 *     for each piece, in order:
 *         total = deflate_checksum_join(total, deflate_piece(compressor, bytes, size, out));
 *     deflate_end(total, out);
 *
 * The same pieces always give the same bytes. */
#ifndef RENDER_DEFLATE_H
#define RENDER_DEFLATE_H

#include <glib.h>
#include <stdint.h>

/* A compressor's working memory, for one thread at a time. Free it with deflater_free. */
typedef struct deflater deflater;

deflater *deflater_new(void);
void deflater_free(deflater *self);

/* The Adler-32 checksum of some uncompressed bytes, and how many there are. */
typedef struct deflate_checksum {
    uint32_t adler;
    uint64_t size;
} deflate_checksum;

/* Appends a stream's header, and returns the checksum of no bytes. */
deflate_checksum deflate_begin(GString *out);

/* Appends `bytes`, compressed, and returns their checksum. A piece refers to nothing before it and
 * ends on a whole byte, so pieces that were compressed apart can simply be concatenated. */
deflate_checksum deflate_piece(deflater *self, const void *bytes, size_t size, GString *out);

/* The checksum of the bytes of `first` followed by those of `second`. */
deflate_checksum deflate_checksum_join(deflate_checksum first, deflate_checksum second);

/* Appends the end of a stream. `total` is the checksum of all its pieces. */
void deflate_end(deflate_checksum total, GString *out);

/* Appends a whole stream of one piece. */
void deflate_whole(deflater *self, const void *bytes, size_t size, GString *out);

/* The same for a gzip file, whose pieces are compressed in order. */
typedef struct gzip_stream {
    deflater *deflater;
    uint32_t crc, size; /* of the uncompressed bytes; the size is modulo 2^32 */
} gzip_stream;

/* Every stream that is begun must be ended, which frees its memory. */
gzip_stream gzip_begin(GString *out);
void gzip_piece(gzip_stream *self, const void *bytes, size_t size, GString *out);
void gzip_end(gzip_stream *self, GString *out);

/* A whole gzip file of one piece. The caller unrefs it. */
GBytes *gzip_whole(const void *bytes, size_t size);

#endif
