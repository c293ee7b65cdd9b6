#include "render/deflate.h"

#include <isa-l/igzip_lib.h>

enum { ADLER_MODULUS = 65521, STEP_BYTES = 64 * 1024 };

struct deflater {
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL2_DEFAULT];
};

deflater *deflater_new(void) {
    return g_new0(deflater, 1);
}

void deflater_free(deflater *self) {
    g_free(self);
}

deflate_sum deflate_begin(GString *out) {
    g_string_append_len(out, "\x78\x01", 2);
    return (deflate_sum){1, 0};
}

/* When ISA-L starts with no history, its output varies with where the stream lies in memory. So the
 * first byte goes in a stored block of its own, and is the history of the rest. */
static void start_piece(deflater *self, uint8_t *bytes, size_t size, GString *out) {
    const uint8_t stored[] = {0, 1, 0, 0xfe, 0xff, bytes[0]};
    g_string_append_len(out, (const char *)stored, sizeof stored);
    struct isal_zstream *stream = &self->stream;
    isal_deflate_init(stream);
    stream->level = 2;
    stream->level_buf = self->tables;
    stream->level_buf_size = sizeof self->tables;
    stream->flush = SYNC_FLUSH;
    isal_deflate_set_dict(stream, bytes, 1);
    stream->next_in = bytes + 1;
    stream->avail_in = (uint32_t)size - 1;
}

/* A piece refers to nothing before it, and ends on a whole byte. */
deflate_sum deflate_piece(deflater *self, const void *bytes, size_t size, GString *out) {
    struct isal_zstream *stream = &self->stream;
    if (size == 0) {
        return (deflate_sum){1, 0};
    }
    start_piece(self, (uint8_t *)bytes, size, out);
    do {
        size_t done = out->len;
        g_string_set_size(out, done + STEP_BYTES);
        stream->next_out = (uint8_t *)out->str + done;
        stream->avail_out = STEP_BYTES;
        isal_deflate(stream);
        g_string_truncate(out, out->len - stream->avail_out);
    } while (stream->avail_in > 0 || stream->internal_state.state != ZSTATE_NEW_HDR);
    return (deflate_sum){isal_adler32(1, bytes, size), size};
}

/* The low half is 1 plus the sum of the bytes; the high half sums the low one after each byte. */
deflate_sum deflate_sum_join(deflate_sum first, deflate_sum second) {
    uint64_t carried = (first.adler & 0xffff) + ADLER_MODULUS - 1;
    uint64_t low = (second.adler & 0xffff) + carried;
    uint64_t high =
        (first.adler >> 16) + (second.adler >> 16) + second.size % ADLER_MODULUS * carried;
    return (deflate_sum){(uint32_t)(high % ADLER_MODULUS << 16 | low % ADLER_MODULUS),
                         first.size + second.size};
}

void deflate_end(deflate_sum sum, GString *out) {
    static const char LAST_BLOCK[] = {3, 0}; /* empty, with the fixed codes */
    uint32_t adler = GUINT32_TO_BE(sum.adler);
    g_string_append_len(out, LAST_BLOCK, sizeof LAST_BLOCK);
    g_string_append_len(out, (const char *)&adler, sizeof adler);
}

void deflate_whole(deflater *self, const void *bytes, size_t size, GString *out) {
    deflate_begin(out);
    deflate_end(deflate_piece(self, bytes, size, out), out);
}
