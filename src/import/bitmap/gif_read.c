/* Reading a GIF. gdk-pixbuf decodes every frame that it is given, and any frame may claim a size of
 * its own, so the blocks are walked first and only the first frame is passed on.
 *
 *     file:       "GIF89a"  width (2)  height (2)  flags (1)  2 bytes  [palette]  blocks  ';'
 *     extension:  '!'  label (1)  data
 *     frame:      ','  left (2)  top (2)  width (2)  height (2)  flags (1)  [palette]  1 byte  data
 *     data:       any number of [length (1), bytes], and then a length of 0 */
#include "drawing/codec.h"
#include "import/bitmap/raw_image.h"

enum { GIF_HEADER_SIZE = 13, GIF_FRAME_HEADER_SIZE = 10 };

static size_t palette_size(uint8_t flags) {
    return flags & 0x80 ? (size_t)6 << (flags & 7) : 0;
}

/* The offset that follows the data at `offset`. It is beyond the file if that is cut short. */
static size_t skip_data(const bitmap_input *input, size_t offset) {
    while (offset < input->size && input->bytes[offset] != 0) {
        offset += 1 + (size_t)input->bytes[offset];
    }
    return offset + 1;
}

static size_t skip_extensions(const bitmap_input *input, size_t offset) {
    while (offset < input->size && input->bytes[offset] == '!') {
        offset = skip_data(input, offset + 2);
    }
    return offset;
}

static vec2 read_gif_size(const uint8_t *bytes) {
    return (vec2){read_little_endian(bytes, 2), read_little_endian(bytes + 2, 2)};
}

bool gif_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    const uint8_t *bytes = input->bytes;
    size_t frame = input->size;
    if (input->size >= GIF_HEADER_SIZE) {
        frame = skip_extensions(input, GIF_HEADER_SIZE + palette_size(bytes[10]));
    }
    if (frame + GIF_FRAME_HEADER_SIZE > input->size) {
        return codec_fail(input->title, "it is cut short", error);
    }
    if (!raw_image_set_size(image, input, read_gif_size(bytes + frame + 5), error) ||
        !raw_image_set_size(image, input, read_gif_size(bytes + 6), error)) {
        return false;
    }
    size_t end =
        skip_data(input, frame + GIF_FRAME_HEADER_SIZE + palette_size(bytes[frame + 9]) + 1);
    if (end > input->size) {
        return codec_fail(input->title, "it is cut short", error);
    }
    size_t next = skip_extensions(input, end);
    image->has_more_frames = next < input->size && bytes[next] == ',';

    g_autoptr(GByteArray) still = g_byte_array_append(g_byte_array_new(), bytes, (guint)end);
    g_byte_array_append(still, (const guint8 *)";", 1);
    bitmap_input first_frame = {still->data, still->len, input->title, input->max_pixels};
    return raw_image_load(image, &first_frame, "gif", error);
}
