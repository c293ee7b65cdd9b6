/* Decoding an uploaded bitmap of any format, whether it comes alone or inside an SVG. */
#ifndef IMPORT_BITMAP_BITMAP_FILE_H
#define IMPORT_BITMAP_BITMAP_FILE_H

#include "base/error.h"
#include "drawing/pixels.h"

#define BITMAP_FORMAT_TITLES "PNG, JPEG, WebP, TIFF, GIF, AVIF or HEIC"

typedef struct decoded_bitmap {
    pixels *image;     /* in sRGB, and upright. A large JPEG is shrunk as it is decoded */
    vec2 dimensions;   /* of the file's own pixels, upright */
    bool is_lossy;     /* it has the noise of lossy compression */
    bool is_corrected; /* its colours were converted, or it was turned */
} decoded_bitmap;

static inline void decoded_bitmap_clear(decoded_bitmap *self) {
    g_clear_pointer(&self->image, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(decoded_bitmap, decoded_bitmap_clear)

/* The name of the file's format, such as "png", or NULL if it is no bitmap that Gasket reads. */
const char *bitmap_file_format(const void *bytes, size_t size);

/* Decodes a file that has a format into `result`, which the caller clears. Adds to `warnings` what
 * was left out or guessed. Fails before decoding if it has more than `max_pixels`. */
bool bitmap_file_decode(decoded_bitmap *result, const void *bytes, size_t size, uint64_t max_pixels,
                        GPtrArray *warnings, gasket_error *error);

#endif
