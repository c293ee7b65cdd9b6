/* Making and checking ids, which are UUIDs as RFC 9562 defines them. */
#include "store/id.h"

#include <uuid/uuid.h>

bool id_is_valid(const char *text) {
    uuid_t parsed;
    return uuid_parse(text, parsed) == 0;
}

void id_generate(char id[ID_SIZE]) {
    uuid_t random;
    uuid_generate_random(random);
    uuid_unparse_lower(random, id);
}

/* The first 16 bytes of the SHA-256, but for the six bits that mark them as a UUID. */
void id_from_content(GBytes *content, char id[ID_SIZE]) {
    g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(hash, g_bytes_get_data(content, NULL), (gssize)g_bytes_get_size(content));
    guint8 digest[32];
    gsize size = sizeof digest;
    g_checksum_get_digest(hash, digest, &size);
    digest[6] = (digest[6] & 0x0f) | 0x80; /* version 8: the application defines the bits */
    digest[8] = (digest[8] & 0x3f) | 0x80; /* the RFC's variant */
    uuid_unparse_lower(digest, id);
}
