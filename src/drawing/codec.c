/* PNG and JPEG files. gdk-pixbuf does the decoding, but the headers are read here first, for two
 * reasons: an image that is too large must be refused before memory is allocated for it, and the
 * decoders accept a truncated file in silence and return part of the image. */
#include "drawing/codec.h"

#include <string.h>

#define JPEG_END_OF_IMAGE "\xff\xd9"

enum {
    JPEG_START_OF_SCAN = 0xda,
    JPEG_MAX_HALVINGS = 3, /* libjpeg can scale down to an eighth as it decodes */
};

static bool starts_with(const void *bytes, size_t size, const char *signature) {
    return size >= strlen(signature) && memcmp(bytes, signature, strlen(signature)) == 0;
}

const char *codec_format(const void *bytes, size_t size) {
    if (starts_with(bytes, size, PNG_FILE_SIGNATURE)) {
        return "png";
    }
    if (starts_with(bytes, size, JPEG_FILE_SIGNATURE)) {
        return "jpeg";
    }
    return NULL;
}

/* What a walk through a file's chunks or segments finds. */
typedef struct codec_header {
    vec2 dimensions;  /* in pixels; zero if the file gives none */
    bool is_complete; /* whether the file has its end marker */
} codec_header;

/* After the 8 bytes of the signature come chunks: length (4 bytes), type (4), data, CRC (4). The
 * first is IHDR, whose data starts with the width and the height, and the last is IEND. */
static codec_header read_png_header(const uint8_t *bytes, size_t size) {
    codec_header header = {0};
    if (size >= 24 && memcmp(bytes + 12, "IHDR", 4) == 0) {
        header.dimensions = (vec2){read_big_endian(bytes + 16, 4), read_big_endian(bytes + 20, 4)};
    }
    uint64_t offset = 8;
    while (offset + 8 <= size) {
        if (memcmp(bytes + offset + 4, "IEND", 4) == 0) {
            header.is_complete = true;
            break;
        }
        offset += UINT64_C(12) + read_big_endian(bytes + offset, 4);
    }
    return header;
}

/* The start-of-frame markers are 0xc0 to 0xcf, except for DHT, JPG and DAC. */
static bool is_start_of_frame(uint8_t marker) {
    return marker >= 0xc0 && marker <= 0xcf && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
}

/* A fill byte, a stuffed zero, TEM and the restart markers are not followed by a length. */
static bool starts_segment(uint8_t marker) {
    bool is_restart = marker >= 0xd0 && marker <= 0xd7;
    return marker != 0xff && marker > 1 && !is_restart;
}

/* After the 2 bytes of the start marker come segments: 0xff, marker, length (2 bytes, which it
 * counts), data. A start-of-frame segment's data starts with precision (1), height (2) and width
 * (2). The compressed pixels follow the start-of-scan segment. */
static codec_header read_jpeg_header(const uint8_t *bytes, size_t size) {
    codec_header header = {0};
    size_t offset = 2;
    while (offset + 9 <= size) {
        const uint8_t *segment = bytes + offset;
        uint8_t marker = segment[1];
        if (segment[0] != 0xff || !starts_segment(marker)) {
            offset++;
            continue;
        }
        if (marker == JPEG_START_OF_SCAN) {
            header.is_complete = memmem(segment, size - offset, JPEG_END_OF_IMAGE, 2) != NULL;
            break;
        }
        if (is_start_of_frame(marker)) {
            header.dimensions.y = read_big_endian(segment + 5, 2);
            header.dimensions.x = read_big_endian(segment + 7, 2);
        }
        offset += 2 + read_big_endian(segment + 2, 2);
    }
    return header;
}

bool codec_fail(const char *title, const char *cause, gasket_error *error) {
    return error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                     "The %s file is damaged: %s. Export it again.", title, cause);
}

bool codec_check_dimensions(const char *title, vec2 dimensions, uint64_t max_pixels,
                            gasket_error *error) {
    double pixel_count = dimensions.x * dimensions.y;
    if (pixel_count > (double)max_pixels) {
        return error_set(error, GASKET_TOO_LARGE, "too_many_pixels", NULL,
                         "The picture is %.0f x %.0f pixels, and the limit is %g megapixels. "
                         "Scale it down.",
                         dimensions.x, dimensions.y, (double)max_pixels / 1e6);
    }
    return pixel_count > 0 || codec_fail(title, "it is cut short, or gives no size", error);
}

bool codec_check_size(const void *bytes, size_t size, uint64_t max_pixels, vec2 *dimensions,
                      gasket_error *error) {
    bool is_png = g_str_equal(codec_format(bytes, size), "png");
    const char *title = is_png ? "PNG" : "JPEG";
    codec_header header = is_png ? read_png_header(bytes, size) : read_jpeg_header(bytes, size);
    *dimensions = header.dimensions;
    return codec_check_dimensions(title, header.dimensions, max_pixels, error) &&
           (header.is_complete || codec_fail(title, "it is cut short", error));
}

pixels *pixels_from_pixbuf(const GdkPixbuf *source) {
    pixels *self = pixels_new(gdk_pixbuf_get_width(source), gdk_pixbuf_get_height(source));
    int channel_count = gdk_pixbuf_get_n_channels(source);
    size_t stride = (size_t)gdk_pixbuf_get_rowstride(source);
    for (int y = 0; y < self->height; y++) {
        const uint8_t *channels = gdk_pixbuf_read_pixels(source) + (size_t)y * stride;
        for (int x = 0; x < self->width; x++) {
            uint8_t alpha = channel_count == 4 ? channels[3] : 0xff;
            rgba color = {channels[0], channels[1], channels[2], alpha};
            self->data[pixels_index(self, x, y)] = pixel_from_color(color);
            channels += channel_count;
        }
    }
    return self;
}

/* The loader calls this once it knows the image's size. */
static void choose_jpeg_size(GdkPixbufLoader *loader, int width, int height, const int *max_side) {
    for (int k = 0; k < JPEG_MAX_HALVINGS && MAX(width, height) > *max_side; k++) {
        width = (width + 1) / 2;
        height = (height + 1) / 2;
    }
    gdk_pixbuf_loader_set_size(loader, width, height);
}

GdkPixbuf *codec_load(const char *format, const void *bytes, size_t size, int max_side,
                      GError **cause) {
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(format, cause);
    if (!loader) {
        return NULL;
    }
    if (g_str_equal(format, "jpeg")) {
        g_signal_connect(loader, "size-prepared", G_CALLBACK(choose_jpeg_size), &max_side);
    }
    if (!gdk_pixbuf_loader_write(loader, bytes, size, cause)) {
        return NULL; /* a write that fails closes the loader */
    }
    if (!gdk_pixbuf_loader_close(loader, cause)) {
        return NULL;
    }
    GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    return pixbuf ? g_object_ref(pixbuf) : NULL;
}

pixels *codec_decode(const void *bytes, size_t size, int max_side) {
    g_autoptr(GdkPixbuf) loaded =
        codec_load(codec_format(bytes, size), bytes, size, max_side, NULL);
    return loaded ? pixels_from_pixbuf(loaded) : NULL;
}

static GdkPixbuf *pixbuf_from_pixels(const pixels *source, bool with_alpha) {
    size_t channel_count = with_alpha ? 4 : 3;
    size_t size = pixels_count(source) * channel_count;
    /* For speed, all four bytes of each colour are copied. With three channels, each alpha is then
     * overwritten by the next pixel, and the last lands in the one spare byte. */
    uint8_t *data = g_malloc(size + 1);
    for (size_t i = 0; i < pixels_count(source); i++) {
        rgba color = pixel_to_color(source->data[i]);
        memcpy(data + i * channel_count, &color, sizeof color);
    }
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    return gdk_pixbuf_new_from_bytes(bytes, GDK_COLORSPACE_RGB, with_alpha, 8, source->width,
                                     source->height, source->width * (int)channel_count);
}

GBytes *codec_encode(const pixels *source, const char *format) {
    bool is_png = g_str_equal(format, "png");
    const char *option = is_png ? "compression" : "quality";
    const char *value = is_png ? "3" : "95"; /* zlib's level out of 9, or quality out of 100 */
    g_autoptr(GdkPixbuf) pixbuf = pixbuf_from_pixels(source, is_png && !pixels_are_opaque(source));
    g_autoptr(GError) cause = NULL;
    char *file = NULL;
    size_t size = 0;
    if (!gdk_pixbuf_save_to_buffer(pixbuf, &file, &size, format, &cause, option, value, NULL)) {
        g_error("Cannot encode a %s in memory: %s", format, cause->message);
    }
    return g_bytes_new_take(file, size);
}
