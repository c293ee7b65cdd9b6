/* Reading a PNG. gdk-pixbuf decodes it, but passes over EXIF data and animation. */
#include "drawing/codec.h"
#include "import/bitmap/raw_image.h"

#include <string.h>

/* After the 8 bytes of the signature come chunks: length (4 bytes), type (4), data, CRC (4). */
static void read_chunks(const bitmap_input *input, raw_image *image) {
    size_t offset = 8;
    while (offset + 12 <= input->size) {
        const uint8_t *chunk = input->bytes + offset;
        size_t length = MIN(read_big_endian(chunk, 4), input->size - offset - 12);
        if (memcmp(chunk + 4, "eXIf", 4) == 0) {
            image->orientation = exif_orientation(chunk + 8, length);
        } else if (memcmp(chunk + 4, "acTL", 4) == 0 && length >= 4) {
            image->has_more_frames = read_big_endian(chunk + 8, 4) > 1;
        }
        offset += 12 + length;
    }
}

bool png_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    if (!codec_check_size(input->bytes, input->size, input->max_pixels, &image->dimensions,
                          error)) {
        return false;
    }
    read_chunks(input, image);
    return raw_image_load(image, input, "png", error);
}
