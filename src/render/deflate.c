/* Compresses zlib streams (RFC 1950) in independent pieces. Intel's ISA-L library makes the
 * deflate blocks (RFC 1951) of each piece, and this file adds the zlib header and the final
 * checksum, which it puts together from the checksums of the pieces. A gzip file (RFC 1952) has the
 * same blocks, with another header and checksum. */
#include "render/deflate.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

enum { ADLER_MODULUS = 65521 }; /* from RFC 1950: the largest prime below 2^16 */

/* How much room for output each call to ISA-L is given. */
enum { DEFLATE_OUTPUT_BYTES = 64 * 1024 };

static const char LAST_BLOCK[] = {3, 0}; /* an empty block, marked as the last */

static const deflate_checksum CHECKSUM_OF_NOTHING = {.adler = 1, .size = 0};

struct deflater {
    struct isal_zstream stream;
    uint8_t level_buffer[ISAL_DEF_LVL2_DEFAULT];
};

deflater *deflater_new(void) {
    return g_new0(deflater, 1);
}

void deflater_free(deflater *self) {
    g_free(self);
}

deflate_checksum deflate_begin(GString *out) {
    static const char HEADER[] = {0x78, 0x01}; /* deflate, with a window of 32 KiB */
    g_string_append_len(out, HEADER, sizeof HEADER);
    return CHECKSUM_OF_NOTHING;
}

/* Sets ISA-L up to compress a piece. When it starts with no history (earlier bytes that matches may
 * refer to), its output varies with where its state lies in memory. To avoid that, the first byte
 * is written here, in a stored (uncompressed) block of its own, and is given to ISA-L as the
 * history of the rest. */
static void start_piece(deflater *self, uint8_t *bytes, size_t size, GString *out) {
    /* The block's type, its length of 1, that length's complement, and the byte. */
    const uint8_t stored[] = {0, 1, 0, 0xfe, 0xff, bytes[0]};
    g_string_append_len(out, (const char *)stored, sizeof stored);
    struct isal_zstream *stream = &self->stream;
    isal_deflate_init(stream);
    stream->level = 2; /* of 0 to 3; `level_buffer` is sized for it */
    stream->level_buf = self->level_buffer;
    stream->level_buf_size = sizeof self->level_buffer;
    stream->flush = SYNC_FLUSH; /* ends the piece on a whole byte */
    isal_deflate_set_dict(stream, bytes, 1);
    stream->next_in = bytes + 1;
    stream->avail_in = (uint32_t)size - 1;
}

deflate_checksum deflate_piece(deflater *self, const void *bytes, size_t size, GString *out) {
    struct isal_zstream *stream = &self->stream;
    if (size == 0) {
        return CHECKSUM_OF_NOTHING;
    }
    start_piece(self, (uint8_t *)bytes, size, out);
    /* ISA-L has finished once it has read all the input and is ready to start a new block. */
    do {
        size_t old_size = out->len;
        g_string_set_size(out, old_size + DEFLATE_OUTPUT_BYTES);
        stream->next_out = (uint8_t *)out->str + old_size;
        stream->avail_out = DEFLATE_OUTPUT_BYTES;
        isal_deflate(stream);
        g_string_truncate(out, out->len - stream->avail_out);
    } while (stream->avail_in > 0 || stream->internal_state.state != ZSTATE_NEW_HDR);
    return (deflate_checksum){.adler = isal_adler32(1, bytes, size), .size = size};
}

/* The low half of an Adler-32 is 1 plus the sum of the bytes, and the high half is the sum of the
 * low half's values after each byte. So, modulo ADLER_MODULUS:
 *
 *     low  = low2 + (low1 - 1)
 *     high = high1 + high2 + size2 * (low1 - 1)
 */
deflate_checksum deflate_checksum_join(deflate_checksum first, deflate_checksum second) {
    uint64_t first_sum = (first.adler & 0xffff) + ADLER_MODULUS - 1;
    uint64_t low = (second.adler & 0xffff) + first_sum;
    uint64_t high =
        (first.adler >> 16) + (second.adler >> 16) + (second.size % ADLER_MODULUS) * first_sum;
    return (deflate_checksum){.adler =
                                  (uint32_t)((high % ADLER_MODULUS) << 16 | low % ADLER_MODULUS),
                              .size = first.size + second.size};
}

void deflate_end(deflate_checksum total, GString *out) {
    uint32_t adler = GUINT32_TO_BE(total.adler);
    g_string_append_len(out, LAST_BLOCK, sizeof LAST_BLOCK);
    g_string_append_len(out, (const char *)&adler, sizeof adler);
}

void deflate_whole(deflater *self, const void *bytes, size_t size, GString *out) {
    deflate_begin(out);
    deflate_end(deflate_piece(self, bytes, size, out), out);
}

gzip_stream gzip_begin(GString *out) {
    /* The signature, deflate, no flags, no time, no hint of the level, and an unknown system. */
    static const uint8_t HEADER[] = {0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff};
    g_string_append_len(out, (const char *)HEADER, sizeof HEADER);
    return (gzip_stream){.deflater = deflater_new()};
}

void gzip_piece(gzip_stream *self, const void *bytes, size_t size, GString *out) {
    deflate_piece(self->deflater, bytes, size, out);
    self->crc = crc32_gzip_refl(self->crc, bytes, size);
    self->size += (uint32_t)size;
}

void gzip_end(gzip_stream *self, GString *out) {
    uint32_t trailer[] = {GUINT32_TO_LE(self->crc), GUINT32_TO_LE(self->size)};
    g_string_append_len(out, LAST_BLOCK, sizeof LAST_BLOCK);
    g_string_append_len(out, (const char *)trailer, sizeof trailer);
    g_clear_pointer(&self->deflater, deflater_free);
}

GBytes *gzip_whole(const void *bytes, size_t size) {
    g_autoptr(GString) out = g_string_new(NULL);
    gzip_stream stream = gzip_begin(out);
    gzip_piece(&stream, bytes, size, out);
    gzip_end(&stream, out);
    return g_bytes_new(out->str, out->len); /* a copy, since `out` has much room to spare */
}
