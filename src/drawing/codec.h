/* Decoding and encoding PNG and JPEG files, through gdk-pixbuf. Its PNG or JPEG loader is always
 * asked for by name, so no file can reach any of the other decoders that it may have installed. */
#ifndef DRAWING_CODEC_H
#define DRAWING_CODEC_H

#include "base/error.h"
#include "drawing/pixels.h"

/* "png" or "jpeg", going by the file's signature, or NULL for anything else. The two functions that
 * follow take only files for which this is not NULL. */
const char *codec_format(const void *bytes, size_t size);

/* Reads the width and height from the file's header into `dimensions`, without decoding it. Fails
 * if the image has more than `max_pixels`, or the file is cut short. */
bool codec_check_size(const void *bytes, size_t size, uint64_t max_pixels, vec2 *dimensions,
                      gasket_error *error);

/* Decodes a file whose size has been checked, converts it to sRGB, and turns it upright as its EXIF
 * data says. `sides_swapped`, which may be NULL, tells whether that exchanged width and height.
 *
 * A JPEG with a side longer than `max_side` is decoded at a half, a quarter or an eighth of its
 * size, which is far quicker. The result may still be longer than `max_side`.
 *
 * Returns pixels that the caller frees with g_free, or NULL with an error. */
pixels *codec_decode(const void *bytes, size_t size, int max_side, bool *sides_swapped,
                     gasket_error *error);

/* A new file with no metadata, which the caller releases. `format` is "png" or "jpeg". */
GBytes *codec_encode(const pixels *source, const char *format);

#endif
