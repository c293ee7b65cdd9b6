/* Reads a seed, which is a whole number or any text, and turns it into 64 bits. Layouts depend on
 * those bits, so the way in which text is hashed must never change. */
#include "spec/seed_field.h"

/* The largest integer that survives a JSON reader that uses doubles, as JavaScript's does. */
#define MAX_NUMERIC_SEED ((UINT64_C(1) << 53) - 1)

enum {
    MAX_NORMALIZED_SEED_BYTES = 1024,
    SEED_HEX_DIGITS = 16, /* 64 bits */
};

/* Tries the value as a number first, discarding the error. That also accepts one in quotes, so "3"
 * and 3 are the same seed. */
json_t *seed_read(const json_t *value, const char *pointer, gasket_error *error) {
    static const field NUMERIC_SEED = {
        .name = "seed", .kind = FIELD_INTEGER, .min = 0, .max = (double)MAX_NUMERIC_SEED};
    json_t *number = field_read(&NUMERIC_SEED, value, pointer, NULL);
    if (number) {
        return number;
    }
    if (json_is_string(value)) {
        return json_deep_copy(value);
    }
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer,
                  "`seed` must be a whole number from 0 to %" G_GUINT64_FORMAT
                  ", or text in quotes, not %s.",
                  MAX_NUMERIC_SEED, quote);
    return NULL;
}

/* Text stands for the first 64 bits of its SHA-256. */
uint64_t seed_value(const json_t *canonical) {
    if (!json_is_string(canonical)) {
        return (uint64_t)json_integer_value(canonical);
    }
    /* Normalising makes "é" one seed, whether it was typed as one character or as two. It can take
     * quadratic time, so text too long to have been typed is hashed as it is. */
    const char *text = json_string_value(canonical);
    g_autofree char *normalized = json_string_length(canonical) <= MAX_NORMALIZED_SEED_BYTES
                                      ? g_utf8_normalize(text, -1, G_NORMALIZE_NFC)
                                      : g_strdup(text);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, normalized, -1);
    digest[SEED_HEX_DIGITS] = '\0';
    return g_ascii_strtoull(digest, NULL, 16);
}
