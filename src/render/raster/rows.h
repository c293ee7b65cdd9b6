/* Rows of pixels as image files hold them: red, green, blue and perhaps straight alpha, each less
 * a prediction, so that flat colour becomes zeros. */
#ifndef RENDER_RASTER_ROWS_H
#define RENDER_RASTER_ROWS_H

#include <stddef.h>
#include <stdint.h>

/* `channels` is 3 or 4. Each writes `width` times that many bytes, and may spoil one more. */

/* Predicts the pixel to the left: PNG's Sub filter, and TIFF's horizontal predictor. */
void row_less_left(const uint32_t *row, size_t width, size_t channels, uint8_t *out);

/* PNG's Paeth filter. */
void row_less_paeth(const uint32_t *row, const uint32_t *above, size_t width, size_t channels,
                    uint8_t *out);

#endif
