/* A bitmap as its file stores it: not yet converted to sRGB, nor turned upright. Each format has a
 * reader that makes one. */
#ifndef IMPORT_BITMAP_RAW_IMAGE_H
#define IMPORT_BITMAP_RAW_IMAGE_H

#include "base/error.h"
#include "geometry/plane.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef struct bitmap_input {
    const uint8_t *bytes;
    size_t size;
    const char *title; /* of its format, for messages */
    uint64_t max_pixels;
} bitmap_input;

typedef struct raw_image {
    vec2 dimensions;   /* as the file gives them; `pixbuf` may be smaller */
    GdkPixbuf *pixbuf; /* RGB, with or without alpha, which is not premultiplied */
    GBytes *profile;   /* the ICC profile that `pixbuf` has yet to be converted from, or NULL */
    int orientation;   /* as in EXIF, from 1 to 8; or 0 if the file gives none */
    bool is_lossy;
    bool has_more_frames; /* it is animated, or has several pages */
    bool was_cmyk;
    bool is_uncalibrated_ink; /* it was CMYK, with no profile to say what its inks look like */
} raw_image;

void raw_image_clear(raw_image *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(raw_image, raw_image_clear)

/* Fills in `image`, which starts zeroed and which the caller clears. A reader checks the size that
 * the file claims before it allocates any pixels. */
typedef bool raw_image_reader(const bitmap_input *input, raw_image *image, gasket_error *error);

raw_image_reader png_read;
raw_image_reader jpeg_read;
raw_image_reader gif_read;
raw_image_reader webp_read;
raw_image_reader tiff_read;
raw_image_reader avif_read;
raw_image_reader heic_read;

/* For the readers. */

/* Sets the dimensions. Fails if they are none, or over the limit. */
bool raw_image_set_size(raw_image *self, const bitmap_input *input, vec2 dimensions,
                        gasket_error *error);

/* Decodes the file with the loader of gdk-pixbuf that has this name. It sets the profile and the
 * orientation too, if the loader finds them and they are not set yet. */
bool raw_image_load(raw_image *self, const bitmap_input *input, const char *loader,
                    gasket_error *error);

/* The orientation in a block of EXIF data, or 0 if it has none. */
int exif_orientation(const uint8_t *bytes, size_t size);

#endif
