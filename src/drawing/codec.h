/* PNG and JPEG files, through gdk-pixbuf. No other decoder of its is ever reached. */
#ifndef DRAWING_CODEC_H
#define DRAWING_CODEC_H

#include "base/error.h"
#include "drawing/pixels.h"

/* "png" or "jpeg", by the file's signature, or NULL. */
const char *codec_format(const void *bytes, size_t size);

/* Checks the size that a PNG or JPEG claims, without decoding it. Gives it in `claimed`. */
bool codec_check_size(const void *bytes, size_t size, uint64_t most_pixels, vec2 *claimed,
                      gasket_error *error);

/* Decodes a file whose size has been checked, to sRGB, and upright as its EXIF data says.
 * `turned` may be NULL; it tells whether width and height changed places. A JPEG more than
 * `most_side` across is halved, up to three times, which is far quicker than decoding it whole. */
pixels *codec_decode(const void *bytes, size_t size, int most_side, bool *turned,
                     gasket_error *error);

/* `format` is "png" or "jpeg". The file holds the pixels and nothing else. */
GBytes *codec_encode(const pixels *source, const char *format);

#endif
