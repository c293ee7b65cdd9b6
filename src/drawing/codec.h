/* Decoding and encoding PNG and JPEG files, through gdk-pixbuf. Its loaders are always asked for by
 * name, so no file can reach any of the others that it may have installed. Drawings store their
 * bitmaps in these two formats, with no metadata; import/bitmap/ reads those that people upload. */
#ifndef DRAWING_CODEC_H
#define DRAWING_CODEC_H

#include "base/error.h"
#include "drawing/pixels.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define PNG_FILE_SIGNATURE "\x89PNG\r\n\x1a\n"
#define JPEG_FILE_SIGNATURE "\xff\xd8\xff"

/* "png" or "jpeg", going by the file's signature, or NULL for anything else. The two functions that
 * follow take only files for which this is not NULL. */
const char *codec_format(const void *bytes, size_t size);

/* Reads the width and height from the file's header into `dimensions`, without decoding it. Fails
 * if the image has more than `max_pixels`, or the file is cut short. */
bool codec_check_size(const void *bytes, size_t size, uint64_t max_pixels, vec2 *dimensions,
                      gasket_error *error);

/* Decodes a file whose size has been checked, ignoring its metadata. Returns pixels that the caller
 * frees with g_free, or NULL if it is damaged. */
pixels *codec_decode(const void *bytes, size_t size, int max_side);

/* A new file with no metadata, which the caller releases. `format` is "png" or "jpeg". */
GBytes *codec_encode(const pixels *source, const char *format);

/* For the readers of any format. `title` names it in a message. */

/* Sets the error for a damaged file, and returns false. */
bool codec_fail(const char *title, const char *cause, gasket_error *error);

/* Fails if an image of this size has no pixels, or more than `max_pixels`. */
bool codec_check_dimensions(const char *title, vec2 dimensions, uint64_t max_pixels,
                            gasket_error *error);

/* Decodes a file with the loader that is named `format`. A JPEG with a side longer than `max_side`
 * is decoded at a half, a quarter or an eighth of its size, which is far quicker, and may still be
 * longer. Returns a new reference, or NULL, usually with a `cause`. */
GdkPixbuf *codec_load(const char *format, const void *bytes, size_t size, int max_side,
                      GError **cause);

/* New pixels, which the caller frees with g_free. */
pixels *pixels_from_pixbuf(const GdkPixbuf *source);

static inline uint32_t read_big_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

static inline uint32_t read_little_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    for (int i = count - 1; i >= 0; i--) {
        value = value << 8 | bytes[i];
    }
    return value;
}

#endif
