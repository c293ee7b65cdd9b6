#include "render/raster/rows.h"

#include "shapes/drawing/pixels.h"

#include <string.h>

/* Most of a large picture is flat, and is passed over this many pixels at a time. */
enum { RUN = 16 };

typedef uint8_t bytes __attribute__((vector_size(4)));
typedef int16_t channels16 __attribute__((vector_size(8)));

static bytes straighten(uint32_t pixel) {
    uint32_t ordered = GUINT32_TO_BE(pixel << 8 | 0xff);
    bytes result;
    if (pixel < 0xff000000) {
        rgba color = pixel_to_color(pixel);
        return (bytes){color.r, color.g, color.b, color.a};
    }
    memcpy(&result, &ordered, sizeof result);
    return result;
}

static bool runs_match(const uint32_t *a, const uint32_t *b) {
    uint32_t differences = 0;
    for (size_t i = 0; i < RUN; i++) {
        differences |= a[i] ^ b[i];
    }
    return differences == 0;
}

static void store(uint8_t *out, bytes value) {
    memcpy(out, &value, sizeof value);
}

void row_less_left(const uint32_t *row, size_t width, size_t channels, uint8_t *out) {
    memset(out, 0, width * channels);
    store(out, straighten(row[0]) & (bytes){0xff, 0xff, 0xff, channels == 4 ? 0xff : 0});
    for (size_t start = 1; start < width; start += RUN) {
        if (start + RUN <= width && runs_match(row + start, row + start - 1)) {
            continue;
        }
        for (size_t x = start; x < MIN(start + RUN, width); x++) {
            store(out + x * channels, straighten(row[x]) - straighten(row[x - 1]));
        }
    }
}

static channels16 magnitude(channels16 value) {
    channels16 sign = value >> 15;
    return (value ^ sign) - sign;
}

static channels16 choose(channels16 condition, channels16 yes, channels16 no) {
    return (yes & condition) | (no & ~condition);
}

static bytes paeth(uint32_t left_pixel, uint32_t above_pixel, uint32_t corner_pixel) {
    channels16 left = __builtin_convertvector(straighten(left_pixel), channels16);
    channels16 above = __builtin_convertvector(straighten(above_pixel), channels16);
    channels16 corner = __builtin_convertvector(straighten(corner_pixel), channels16);
    channels16 from_left = magnitude(above - corner);
    channels16 from_above = magnitude(left - corner);
    channels16 from_corner = magnitude(above + left - corner - corner);
    channels16 other = choose(from_above <= from_corner, above, corner);
    return __builtin_convertvector(
        choose((from_left <= from_above) & (from_left <= from_corner), left, other), bytes);
}

void row_less_paeth(const uint32_t *row, const uint32_t *above, size_t width, size_t channels,
                    uint8_t *out) {
    memset(out, 0, width * channels);
    store(out, straighten(row[0]) - straighten(above[0]));
    for (size_t start = 1; start < width; start += RUN) {
        if (start + RUN <= width && row[start - 1] == above[start - 1] &&
            runs_match(row + start, above + start)) {
            continue;
        }
        for (size_t x = start; x < MIN(start + RUN, width); x++) {
            if (row[x] != above[x] || row[x - 1] != above[x - 1]) {
                store(out + x * channels,
                      straighten(row[x]) - paeth(row[x - 1], above[x], above[x - 1]));
            }
        }
    }
}
