/* PNG and JPEG files. gdk-pixbuf does the decoding, but the headers are read here first, for two
 * reasons: an image that is too large must be refused before memory is allocated for it, and the
 * decoders accept a truncated file in silence and return part of the image. */
#include "drawing/codec.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <lcms2.h>
#include <string.h>

#define PNG_FILE_SIGNATURE "\x89PNG\r\n\x1a\n"
#define JPEG_FILE_SIGNATURE "\xff\xd8\xff"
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

static uint32_t read_big_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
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

/* Sets the error and returns false. */
static bool fail_as_damaged(const char *format, const char *cause, gasket_error *error) {
    g_autofree char *name = g_ascii_strup(format, -1);
    return error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                     "The %s file is damaged: %s. Export it again.", name, cause);
}

bool codec_check_size(const void *bytes, size_t size, uint64_t max_pixels, vec2 *dimensions,
                      gasket_error *error) {
    const char *format = codec_format(bytes, size);
    g_assert(format);
    codec_header header =
        g_str_equal(format, "png") ? read_png_header(bytes, size) : read_jpeg_header(bytes, size);
    *dimensions = header.dimensions;
    double pixel_count = dimensions->x * dimensions->y;
    if (pixel_count > (double)max_pixels) {
        return error_set(error, GASKET_TOO_LARGE, "too_many_pixels", NULL,
                         "The picture is %.0f x %.0f pixels, and the limit is %g megapixels. "
                         "Scale it down.",
                         dimensions->x, dimensions->y, (double)max_pixels / 1e6);
    }
    if (!header.is_complete) {
        return fail_as_damaged(format, "it is cut short", error);
    }
    if (pixel_count == 0) {
        return fail_as_damaged(format, "it gives no size", error);
    }
    return true;
}

static pixels *pixels_from_pixbuf(const GdkPixbuf *source) {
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

/* Returns a new reference, or NULL, usually with a `cause`. */
static GdkPixbuf *load_pixbuf(const void *bytes, size_t size, int max_side, GError **cause) {
    const char *format = codec_format(bytes, size);
    g_assert(format);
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

/* The conversion from the image's ICC profile to sRGB, which the caller deletes. NULL if the image
 * has no profile, or one that is damaged or not for RGB. */
static cmsHTRANSFORM new_srgb_conversion(GdkPixbuf *pixbuf) {
    const char *base64 = gdk_pixbuf_get_option(pixbuf, "icc-profile");
    if (!base64) {
        return NULL;
    }
    gsize size = 0;
    g_autofree guchar *bytes = g_base64_decode(base64, &size);
    cmsHPROFILE embedded = cmsOpenProfileFromMem(bytes, (cmsUInt32Number)size);
    if (!embedded) {
        return NULL;
    }
    cmsHPROFILE srgb = cmsCreate_sRGBProfile();
    cmsUInt32Number format = gdk_pixbuf_get_has_alpha(pixbuf) ? TYPE_RGBA_8 : TYPE_RGB_8;
    cmsHTRANSFORM conversion =
        cmsCreateTransform(embedded, format, srgb, format, INTENT_RELATIVE_COLORIMETRIC,
                           cmsFLAGS_BLACKPOINTCOMPENSATION);
    cmsCloseProfile(srgb);
    cmsCloseProfile(embedded);
    return conversion;
}

/* Tablets and phones save in Display P3, which looks dull if it is taken for sRGB. */
static void convert_to_srgb(GdkPixbuf *pixbuf) {
    cmsHTRANSFORM conversion = new_srgb_conversion(pixbuf);
    if (!conversion) {
        return;
    }
    guchar *row = gdk_pixbuf_get_pixels(pixbuf);
    for (int y = 0; y < gdk_pixbuf_get_height(pixbuf); y++) {
        cmsDoTransform(conversion, row, row, (cmsUInt32Number)gdk_pixbuf_get_width(pixbuf));
        row += gdk_pixbuf_get_rowstride(pixbuf);
    }
    cmsDeleteTransform(conversion);
}

pixels *codec_decode(const void *bytes, size_t size, int max_side, bool *sides_swapped,
                     gasket_error *error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(GdkPixbuf) loaded = load_pixbuf(bytes, size, max_side, &cause);
    g_autoptr(GdkPixbuf) upright = NULL;
    if (loaded) {
        convert_to_srgb(loaded);
        upright = gdk_pixbuf_apply_embedded_orientation(loaded);
    }
    if (!upright) {
        const char *message = cause ? cause->message : "it holds no picture";
        fail_as_damaged(codec_format(bytes, size), message, error);
        return NULL;
    }
    if (sides_swapped) {
        *sides_swapped = gdk_pixbuf_get_width(upright) != gdk_pixbuf_get_width(loaded);
    }
    return pixels_from_pixbuf(upright);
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
