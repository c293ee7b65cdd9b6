/* Rows of pixels as image files hold them: red, green, blue and perhaps straight alpha. */
#ifndef RENDER_RASTER_ROWS_H
#define RENDER_RASTER_ROWS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Writes `width` times `channels` bytes, which is 3 or 4, and may spoil one more.
 *
 * With `less_left`, each pixel is given as its difference from the one before: PNG's Sub filter and
 * TIFF's horizontal predictor. That suits gradients and photographs. Flat colour deflates better
 * as it is, since its few colours and their blends keep coming back. */
void row_pack(const uint32_t *row, size_t width, size_t channels, bool less_left, uint8_t *out);

#endif
