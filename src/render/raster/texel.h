/* A texel is one element of a sprite, the bitmap from which small motifs are painted.
 *
 * A motif's paint is linear in its two colours, the main one and the accent. So a texel holds the
 * pixel that the art gives when both colours are black, and how much of each colour shows there:
 *
 *     paint = pixel + main share * main colour + accent share * accent colour
 *
 * One sprite then serves motifs of every colour. Texels are vectors, in the extension that gcc and
 * clang share, so that each operation works on all channels in one SIMD instruction. */
#ifndef RENDER_RASTER_TEXEL_H
#define RENDER_RASTER_TEXEL_H

#include <glib.h>
#include <stdint.h>
#include <string.h>

/* Lanes 0 to 3 are a premultiplied 0xAARRGGBB as it lies in memory. Lanes 6 and 7 are unused. */
typedef uint8_t texel __attribute__((vector_size(8)));

enum {
    TEXEL_ALPHA = G_BYTE_ORDER == G_LITTLE_ENDIAN ? 3 : 0,
    TEXEL_MAIN_SHARE = 4,
    TEXEL_ACCENT_SHARE = 5,
};

/* A texel with 16 bits to a lane, which leaves room for sums and products. */
typedef uint16_t wide_texel __attribute__((vector_size(16)));

/* Interleaves the bytes with zeros. Written as a shuffle this is one instruction, where gcc makes
 * four of __builtin_convertvector. */
static inline wide_texel texel_widen(texel narrow) {
    typedef uint64_t two_words __attribute__((vector_size(16)));
    typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));
    sixteen_bytes padded = (sixteen_bytes)(two_words){(uint64_t)narrow, 0};
    wide_texel wide = (wide_texel)__builtin_shufflevector(padded, (sixteen_bytes){0}, 0, 16, 1, 17,
                                                          2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    return G_BYTE_ORDER == G_LITTLE_ENDIAN ? wide : wide >> 8;
}

/* Keeps the low byte of each lane. */
static inline texel texel_narrow(wide_texel wide) {
    return __builtin_convertvector(wide, texel);
}

/* A texel that shows neither of the motif's colours. */
static inline texel texel_from_pixel(uint32_t pixel) {
    texel result = {0};
    memcpy(&result, &pixel, sizeof pixel);
    return result;
}

#endif
