#include "base/pack.h"

#include <math.h>
#include <string.h>

typedef union double_bits {
    double value;
    guint64 bits;
} double_bits;

void pack_uint(GString *out, uint64_t value) {
    for (; value >= 0x80; value >>= 7) {
        g_string_append_c(out, (char)(value | 0x80));
    }
    g_string_append_c(out, (char)value);
}

void pack_double(GString *out, double value) {
    guint64 bits = GUINT64_TO_LE((double_bits){.value = value}.bits);
    g_string_append_len(out, (const char *)&bits, sizeof bits);
}

void pack_bytes(GString *out, const void *bytes, size_t size) {
    pack_uint(out, size);
    g_string_append_len(out, bytes, (gssize)size);
}

void pack_text(GString *out, const char *text) {
    pack_bytes(out, text, strlen(text));
}

unpacker unpack_open(const void *bytes, size_t size) {
    return (unpacker){.at = bytes, .left = size};
}

bool unpack_require(unpacker *in, bool holds) {
    if (!holds) {
        in->failed = true;
        in->left = 0;
    }
    return !in->failed;
}

/* The next `size` bytes, or NULL. */
static const uint8_t *take(unpacker *in, size_t size) {
    if (!unpack_require(in, size <= in->left)) {
        return NULL;
    }
    in->at += size;
    in->left -= size;
    return in->at - size;
}

uint64_t unpack_uint(unpacker *in, uint64_t most) {
    uint64_t value = 0;
    for (unsigned shift = 0; unpack_require(in, shift < 64 && in->left > 0); shift += 7) {
        uint8_t byte = *in->at++;
        in->left--;
        value |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) {
            break;
        }
    }
    return unpack_require(in, value <= most) ? value : 0;
}

size_t unpack_count(unpacker *in, size_t bytes_each) {
    uint64_t count = unpack_uint(in, UINT64_MAX);
    return unpack_require(in, count <= in->left / bytes_each) ? (size_t)count : 0;
}

double unpack_double(unpacker *in) {
    double_bits read = {0};
    const uint8_t *bytes = take(in, sizeof read);
    if (bytes) {
        memcpy(&read, bytes, sizeof read);
        read.bits = GUINT64_FROM_LE(read.bits);
    }
    return unpack_require(in, isfinite(read.value)) ? read.value : 0;
}

const uint8_t *unpack_bytes(unpacker *in, size_t *size) {
    *size = unpack_count(in, 1);
    return take(in, *size);
}

char *unpack_text(unpacker *in) {
    size_t size = 0;
    const char *text = (const char *)unpack_bytes(in, &size);
    bool sound = unpack_require(in, text && g_utf8_validate_len(text, size, NULL));
    return sound ? g_strndup(text, size) : g_strdup("");
}
