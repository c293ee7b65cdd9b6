/* The little-endian encoding of stored forms. Reading never passes the end of its bytes: a short or
 * absurd value marks the reader as failed and reads as zero, so callers check once, at the end. */
#ifndef BASE_PACK_H
#define BASE_PACK_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct unpacker {
    const uint8_t *at;
    size_t left;
    bool failed;
} unpacker;

void pack_uint(GString *out, uint64_t value); /* one byte for each 7 bits */
void pack_double(GString *out, double value);
void pack_bytes(GString *out, const void *bytes, size_t size);
void pack_text(GString *out, const char *text);

unpacker unpack_open(const void *bytes, size_t size);

/* Marks the reader as failed unless `holds`. Returns whether it is still sound. */
bool unpack_require(unpacker *in, bool holds);

uint64_t unpack_uint(unpacker *in, uint64_t most);

/* A count of things that take at least `bytes_each`, so it is safe to allocate for. */
size_t unpack_count(unpacker *in, size_t bytes_each);

double unpack_double(unpacker *in); /* fails unless finite */

/* Points into the reader's bytes. */
const uint8_t *unpack_bytes(unpacker *in, size_t *size);

/* Valid UTF-8, never NULL. The caller frees it. */
char *unpack_text(unpacker *in);

#endif
