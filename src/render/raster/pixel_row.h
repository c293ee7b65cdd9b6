/* Converts a row of cairo's pixels to the bytes that image files hold: red, green, blue, and
 * perhaps an alpha that is not premultiplied. */
#ifndef RENDER_RASTER_PIXEL_ROW_H
#define RENDER_RASTER_PIXEL_ROW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Writes `width` times `channels` bytes, and may overwrite one more. `channels` is 4, or 3 if every
 * pixel is opaque.
 *
 * If `is_differenced`, each pixel is given as its difference from the one to its left, which is
 * PNG's Sub filter and TIFF's horizontal predictor. That helps to compress gradients and
 * photographs. Flat colour compresses better without it, since its few colours keep recurring. */
void pixel_row_pack(const uint32_t *row, size_t width, size_t channels, bool is_differenced,
                    uint8_t *out);

#endif
