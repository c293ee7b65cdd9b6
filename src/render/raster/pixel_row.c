/* Converts rows of premultiplied 0xAARRGGBB to the bytes R, G, B and perhaps A.
 *
 * For speed every pixel is stored as four bytes. With three channels, the next pixel overwrites the
 * fourth, so only the last pixel leaves a byte past the end of the row. */
#include "render/raster/pixel_row.h"

#include "drawing/pixels.h"

#include <string.h>

/* R, G, B and A. It is a vector so that one subtraction works on each byte separately. */
typedef uint8_t pixel_bytes __attribute__((vector_size(4)));

/* For a pixel that premultiplying has not changed. */
static pixel_bytes reorder_channels(uint32_t pixel) {
    return (pixel_bytes)GUINT32_TO_BE(pixel << 8 | pixel >> 24);
}

static pixel_bytes unpremultiply(uint32_t pixel) {
    bool is_opaque = pixel >= 0xff000000;
    if (is_opaque || pixel == 0) {
        return reorder_channels(pixel);
    }
    rgba color = pixel_to_color(pixel);
    return (pixel_bytes){color.r, color.g, color.b, color.a};
}

static void store_bytes(uint8_t *out, pixel_bytes value) {
    memcpy(out, &value, sizeof value);
}

/* The commonest case by far, and most of the work of a large picture. */
static void pack_opaque(const uint32_t *row, size_t width, uint8_t *out) {
#pragma GCC unroll 4
    for (size_t x = 0; x < width; x++) {
        store_bytes(out + 3 * x, reorder_channels(row[x]));
    }
}

void pixel_row_pack(const uint32_t *row, size_t width, size_t channels, bool is_differenced,
                    uint8_t *out) {
    if (channels == 3 && !is_differenced) {
        pack_opaque(row, width, out);
        return;
    }
    pixel_bytes left = {0}; /* stays zero unless the row is differenced */
    for (size_t x = 0; x < width; x++) {
        pixel_bytes current = unpremultiply(row[x]);
        store_bytes(out + x * channels, current - left);
        if (is_differenced) {
            left = current;
        }
    }
}
