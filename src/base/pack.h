/* The binary encoding of stored layouts and assets, and of messages to workers.
 *
 *     uint          unsigned LEB128: 7 bits in each byte, the lowest first, and the top bit set in
 *                   every byte but the last
 *     double        IEEE 754, in 8 bytes, little-endian
 *     bytes, text   the size as a uint, then that many bytes, with no terminator
 *
 * Values carry no tags, so a reader unpacks them in the order in which they were packed.
 *
 * The bytes being read may be damaged. A truncated or out-of-range value marks the unpacker as
 * failed, and from then on every value reads as zero or empty. So a caller can read a whole record
 * and check `failed` once, at the end. */
#ifndef BASE_PACK_H
#define BASE_PACK_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Each appends one value to `out`. */
void pack_uint(GString *out, uint64_t value);
void pack_double(GString *out, double value);
void pack_bytes(GString *out, const void *bytes, size_t size);
void pack_text(GString *out, const char *text);

/* A cursor over packed bytes, which it does not own. */
typedef struct unpacker {
    const uint8_t *next; /* the next byte to read */
    size_t remaining;    /* how many bytes are unread; 0 after a failure */
    bool failed;
} unpacker;

unpacker unpack_open(const void *bytes, size_t size);

/* Marks the unpacker as failed if `condition` is false, which is how a caller rejects a value that
 * it has read. Returns false if the unpacker has failed, in this call or an earlier one. */
bool unpack_require(unpacker *in, bool condition);

/* Fails if the value is above `max`. */
uint64_t unpack_uint(unpacker *in, uint64_t max);

/* Reads a uint that counts the items after it, each of which takes at least `min_item_bytes`. Fails
 * if too few bytes are left for them, so a damaged count cannot cause a huge allocation. */
size_t unpack_count(unpacker *in, size_t min_item_bytes);

/* Fails unless the value is finite. */
double unpack_double(unpacker *in);

/* Returns a pointer into the unpacker's bytes, and sets `size`. Returns NULL on failure. */
const uint8_t *unpack_bytes(unpacker *in, size_t *size);

/* Fails unless the text is valid UTF-8. Returns a copy, or "" on failure. The caller frees it. */
char *unpack_text(unpacker *in);

#endif
