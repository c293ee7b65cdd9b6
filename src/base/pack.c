/* Writes and reads the values of the binary encoding: LEB128 integers, little-endian doubles, and
 * strings that follow their size. Reading treats its input as untrusted. */
#include "base/pack.h"

#include <math.h>
#include <string.h>

/* Each byte of an integer holds 7 of its bits, and a flag for whether another byte follows. */
enum { LEB128_BITS = 7, LEB128_VALUE_MASK = 0x7f, LEB128_CONTINUES = 0x80 };

typedef union double_bits {
    double value;
    guint64 bits;
} double_bits;

void pack_uint(GString *out, uint64_t value) {
    while (value > LEB128_VALUE_MASK) {
        g_string_append_c(out, (char)(value | LEB128_CONTINUES));
        value >>= LEB128_BITS;
    }
    g_string_append_c(out, (char)value);
}

void pack_double(GString *out, double value) {
    double_bits number = {.value = value};
    guint64 little_endian = GUINT64_TO_LE(number.bits);
    g_string_append_len(out, (const char *)&little_endian, sizeof little_endian);
}

void pack_bytes(GString *out, const void *bytes, size_t size) {
    pack_uint(out, size);
    g_string_append_len(out, bytes, (gssize)size);
}

void pack_text(GString *out, const char *text) {
    pack_bytes(out, text, strlen(text));
}

unpacker unpack_open(const void *bytes, size_t size) {
    return (unpacker){.next = bytes, .remaining = size};
}

bool unpack_require(unpacker *in, bool condition) {
    if (!condition) {
        in->failed = true;
        in->remaining = 0;
    }
    return !in->failed;
}

/* Returns the next `size` bytes and moves past them. With too few, fails and returns NULL. */
static const uint8_t *consume_bytes(unpacker *in, size_t size) {
    if (!unpack_require(in, size <= in->remaining)) {
        return NULL;
    }
    const uint8_t *bytes = in->next;
    in->next += size;
    in->remaining -= size;
    return bytes;
}

uint64_t unpack_uint(unpacker *in, uint64_t max) {
    uint64_t value = 0;
    for (unsigned shift = 0;; shift += LEB128_BITS) {
        if (!unpack_require(in, shift < 64 && in->remaining > 0)) {
            return 0;
        }
        uint8_t byte = *in->next++;
        in->remaining--;
        value |= (uint64_t)(byte & LEB128_VALUE_MASK) << shift;
        if (!(byte & LEB128_CONTINUES)) {
            break;
        }
    }
    if (!unpack_require(in, value <= max)) {
        return 0;
    }
    return value;
}

size_t unpack_count(unpacker *in, size_t min_item_bytes) {
    g_assert(min_item_bytes > 0);
    uint64_t count = unpack_uint(in, UINT64_MAX);
    if (!unpack_require(in, count <= in->remaining / min_item_bytes)) {
        return 0;
    }
    return (size_t)count;
}

double unpack_double(unpacker *in) {
    guint64 little_endian = 0;
    const uint8_t *bytes = consume_bytes(in, sizeof little_endian);
    if (!bytes) {
        return 0;
    }
    memcpy(&little_endian, bytes, sizeof little_endian);
    double_bits number = {.bits = GUINT64_FROM_LE(little_endian)};
    if (!unpack_require(in, isfinite(number.value))) {
        return 0;
    }
    return number.value;
}

const uint8_t *unpack_bytes(unpacker *in, size_t *size) {
    *size = unpack_count(in, 1);
    return consume_bytes(in, *size);
}

char *unpack_text(unpacker *in) {
    size_t size = 0;
    const char *text = (const char *)unpack_bytes(in, &size);
    if (!unpack_require(in, text && g_utf8_validate_len(text, size, NULL))) {
        return g_strdup("");
    }
    return g_strndup(text, size);
}
