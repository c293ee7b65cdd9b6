#include "render/raster/rows.h"

#include "drawing/pixels.h"

#include <string.h>

typedef uint8_t pixel_bytes __attribute__((vector_size(4)));

static pixel_bytes opaque_bytes(uint32_t pixel) {
    return (pixel_bytes)GUINT32_TO_BE(pixel << 8 | pixel >> 24);
}

static pixel_bytes straight_bytes(uint32_t pixel) {
    if (pixel >= 0xff000000 || pixel == 0) {
        return opaque_bytes(pixel);
    }
    rgba color = pixel_to_color(pixel);
    return (pixel_bytes){color.r, color.g, color.b, color.a};
}

static void store(uint8_t *out, pixel_bytes value) {
    memcpy(out, &value, sizeof value);
}

/* The commonest case by far, and most of the work of a large picture. */
static void pack_opaque(const uint32_t *row, size_t width, uint8_t *out) {
#pragma GCC unroll 4
    for (size_t x = 0; x < width; x++) {
        store(out + 3 * x, opaque_bytes(row[x]));
    }
}

void row_pack(const uint32_t *row, size_t width, size_t channels, bool less_left, uint8_t *out) {
    if (channels == 3 && !less_left) {
        pack_opaque(row, width, out);
        return;
    }
    pixel_bytes left = {0};
    for (size_t x = 0; x < width; x++) {
        pixel_bytes next = straight_bytes(row[x]);
        store(out + x * channels, next - left);
        left = less_left ? next : left;
    }
}
