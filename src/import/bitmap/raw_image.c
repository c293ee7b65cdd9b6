/* What the readers of all formats share. */
#include "import/bitmap/raw_image.h"

#include "drawing/bitmap.h"
#include "drawing/codec.h"

#include <string.h>

enum { EXIF_ORIENTATION_TAG = 0x112, EXIF_ENTRY_SIZE = 12 };

void raw_image_clear(raw_image *self) {
    g_clear_object(&self->pixbuf);
    g_clear_pointer(&self->profile, g_bytes_unref);
}

bool raw_image_set_size(raw_image *self, const bitmap_input *input, vec2 dimensions,
                        gasket_error *error) {
    self->dimensions = dimensions;
    return codec_check_dimensions(input->title, dimensions, input->max_pixels, error);
}

bool raw_image_load(raw_image *self, const bitmap_input *input, const char *loader,
                    gasket_error *error) {
    g_autoptr(GError) cause = NULL;
    self->pixbuf = codec_load(loader, input->bytes, input->size, BITMAP_MAX_SIDE, &cause);
    if (!self->pixbuf) {
        return codec_fail(input->title, cause ? cause->message : "it holds no picture", error);
    }
    const char *base64 = gdk_pixbuf_get_option(self->pixbuf, "icc-profile");
    if (base64 && !self->profile) {
        gsize size = 0;
        guchar *bytes = g_base64_decode(base64, &size);
        self->profile = g_bytes_new_take(bytes, size);
    }
    const char *orientation = gdk_pixbuf_get_option(self->pixbuf, "orientation");
    if (orientation && self->orientation == 0) {
        self->orientation = g_ascii_digit_value(orientation[0]);
    }
    return true;
}

static uint32_t read_exif_number(const uint8_t *tiff, size_t offset, int size) {
    bool is_big_endian = tiff[0] == 'M';
    return is_big_endian ? read_big_endian(tiff + offset, size)
                         : read_little_endian(tiff + offset, size);
}

/* EXIF data has the form of a TIFF file: byte order (2 bytes), 42 (2), and the offset (4) of a
 * directory. That is a count (2) of entries: tag (2), type (2), count (4), value (4). */
int exif_orientation(const uint8_t *bytes, size_t size) {
    static const char JPEG_PREFIX[] = "Exif\0"; /* which some programs write in other formats too */
    if (size >= sizeof JPEG_PREFIX && memcmp(bytes, JPEG_PREFIX, sizeof JPEG_PREFIX) == 0) {
        bytes += sizeof JPEG_PREFIX;
        size -= sizeof JPEG_PREFIX;
    }
    if (size < 8 || read_exif_number(bytes, 2, 2) != 42) {
        return 0;
    }
    size_t directory = read_exif_number(bytes, 4, 4);
    size_t count = directory + 2 <= size ? read_exif_number(bytes, directory, 2) : 0;
    for (size_t k = 0; k < count; k++) {
        size_t entry = directory + 2 + k * EXIF_ENTRY_SIZE;
        if (entry + EXIF_ENTRY_SIZE <= size &&
            read_exif_number(bytes, entry, 2) == EXIF_ORIENTATION_TAG) {
            return (int)read_exif_number(bytes, entry + 8, 2);
        }
    }
    return 0;
}
