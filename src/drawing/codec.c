#include "drawing/codec.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <lcms2.h>
#include <string.h>

static bool starts_with(const void *bytes, size_t size, const char *signature) {
    return size >= strlen(signature) && memcmp(bytes, signature, strlen(signature)) == 0;
}

const char *codec_format(const void *bytes, size_t size) {
    if (starts_with(bytes, size, "\x89PNG\r\n\x1a\n")) {
        return "png";
    }
    return starts_with(bytes, size, "\xff\xd8\xff") ? "jpeg" : NULL;
}

static uint32_t big_endian(const uint8_t *at, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 8 | at[i];
    }
    return value;
}

/* What a walk through a file's chunks or segments finds. The decoders paint a file that was cut
 * short in part, and say nothing. */
typedef struct header {
    vec2 size;
    bool complete;
} header;

static header read_png_header(const uint8_t *bytes, size_t size) {
    header found = {0};
    if (size >= 24 && memcmp(bytes + 12, "IHDR", 4) == 0) {
        found.size = (vec2){big_endian(bytes + 16, 4), big_endian(bytes + 20, 4)};
    }
    for (uint64_t at = 8; at + 8 <= size; at += UINT64_C(12) + big_endian(bytes + at, 4)) {
        found.complete = found.complete || memcmp(bytes + at + 4, "IEND", 4) == 0;
    }
    return found;
}

static bool is_frame_marker(uint8_t marker) {
    return marker >> 4 == 0xc && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
}

static header read_jpeg_header(const uint8_t *bytes, size_t size) {
    header found = {0};
    for (size_t at = 2; at + 9 <= size;) {
        uint8_t marker = bytes[at + 1];
        if (bytes[at] != 0xff || marker == 0xff || marker <= 1 || marker >> 3 == 0xd0 >> 3) {
            at++; /* padding, or a marker with no length */
        } else if (marker == 0xda) {
            found.complete = memmem(bytes + at, size - at, "\xff\xd9", 2) != NULL;
            break;
        } else {
            if (is_frame_marker(marker)) {
                found.size = (vec2){big_endian(bytes + at + 7, 2), big_endian(bytes + at + 5, 2)};
            }
            at += 2 + big_endian(bytes + at + 2, 2);
        }
    }
    return found;
}

static bool damaged(const char *format, const char *cause, gasket_error *error) {
    g_autofree char *name = g_ascii_strup(format, -1);
    return error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                     "The %s file is damaged: %s. Export it again.", name, cause);
}

bool codec_check_size(const void *bytes, size_t size, uint64_t most_pixels, vec2 *claimed,
                      gasket_error *error) {
    const char *format = codec_format(bytes, size);
    header found =
        g_str_equal(format, "png") ? read_png_header(bytes, size) : read_jpeg_header(bytes, size);
    *claimed = found.size;
    if (claimed->x * claimed->y > (double)most_pixels) {
        return error_set(error, GASKET_TOO_LARGE, "too_many_pixels", NULL,
                         "The picture is %.0f x %.0f pixels, and the limit is %g megapixels. "
                         "Scale it down.",
                         claimed->x, claimed->y, (double)most_pixels / 1e6);
    }
    if (!found.complete) {
        return damaged(format, "it is cut short", error);
    }
    return claimed->x * claimed->y > 0 || damaged(format, "it gives no size", error);
}

static pixels *pixels_from_pixbuf(const GdkPixbuf *source) {
    pixels *self = pixels_new(gdk_pixbuf_get_width(source), gdk_pixbuf_get_height(source));
    int channels = gdk_pixbuf_get_n_channels(source);
    for (int y = 0; y < self->height; y++) {
        const uint8_t *at =
            gdk_pixbuf_read_pixels(source) + (size_t)y * (size_t)gdk_pixbuf_get_rowstride(source);
        for (int x = 0; x < self->width; x++, at += channels) {
            rgba color = {at[0], at[1], at[2], channels == 4 ? at[3] : 0xff};
            self->data[pixels_index(self, x, y)] = pixel_from_color(color);
        }
    }
    return self;
}

static void reduce_while_decoding(GdkPixbufLoader *loader, int width, int height, int *most_side) {
    for (int k = 0; k < 3 && MAX(width, height) > *most_side; k++) {
        width = (width + 1) / 2;
        height = (height + 1) / 2;
    }
    gdk_pixbuf_loader_set_size(loader, width, height);
}

static GdkPixbuf *load(const void *bytes, size_t size, int most_side, GError **fault) {
    const char *format = codec_format(bytes, size);
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(format, fault);
    if (!loader) {
        return NULL;
    }
    if (g_str_equal(format, "jpeg")) {
        g_signal_connect(loader, "size-prepared", G_CALLBACK(reduce_while_decoding), &most_side);
    }
    /* A write that fails closes the loader. */
    bool loaded = gdk_pixbuf_loader_write(loader, bytes, size, fault) &&
                  gdk_pixbuf_loader_close(loader, fault) && gdk_pixbuf_loader_get_pixbuf(loader);
    return loaded ? g_object_ref(gdk_pixbuf_loader_get_pixbuf(loader)) : NULL;
}

/* NULL if the picture has no profile, or one that is damaged or not for RGB. */
static cmsHTRANSFORM open_conversion(GdkPixbuf *picture) {
    const char *encoded = gdk_pixbuf_get_option(picture, "icc-profile");
    gsize size = 0;
    g_autofree guchar *bytes = encoded ? g_base64_decode(encoded, &size) : NULL;
    cmsHPROFILE own = bytes ? cmsOpenProfileFromMem(bytes, (cmsUInt32Number)size) : NULL;
    if (!own) {
        return NULL;
    }
    cmsHPROFILE standard = cmsCreate_sRGBProfile();
    cmsUInt32Number layout = gdk_pixbuf_get_has_alpha(picture) ? TYPE_RGBA_8 : TYPE_RGB_8;
    cmsHTRANSFORM conversion =
        cmsCreateTransform(own, layout, standard, layout, INTENT_RELATIVE_COLORIMETRIC,
                           cmsFLAGS_BLACKPOINTCOMPENSATION);
    cmsCloseProfile(standard);
    cmsCloseProfile(own);
    return conversion;
}

/* Tablets and phones save in Display P3, which looks dull if it is taken for sRGB. */
static void convert_to_srgb(GdkPixbuf *picture) {
    cmsHTRANSFORM conversion = open_conversion(picture);
    if (!conversion) {
        return;
    }
    guchar *row = gdk_pixbuf_get_pixels(picture);
    for (int y = 0; y < gdk_pixbuf_get_height(picture); y++) {
        cmsDoTransform(conversion, row, row, (cmsUInt32Number)gdk_pixbuf_get_width(picture));
        row += gdk_pixbuf_get_rowstride(picture);
    }
    cmsDeleteTransform(conversion);
}

pixels *codec_decode(const void *bytes, size_t size, int most_side, bool *turned,
                     gasket_error *error) {
    g_autoptr(GError) fault = NULL;
    g_autoptr(GdkPixbuf) stored = load(bytes, size, most_side, &fault);
    if (stored) {
        convert_to_srgb(stored);
    }
    g_autoptr(GdkPixbuf) upright = stored ? gdk_pixbuf_apply_embedded_orientation(stored) : NULL;
    if (!upright) {
        damaged(codec_format(bytes, size), fault ? fault->message : "it holds no picture", error);
        return NULL;
    }
    if (turned) {
        *turned = gdk_pixbuf_get_width(upright) != gdk_pixbuf_get_width(stored);
    }
    return pixels_from_pixbuf(upright);
}

static GdkPixbuf *pixbuf_from_pixels(const pixels *source, bool with_alpha) {
    size_t channels = with_alpha ? 4 : 3;
    uint8_t *data = g_malloc(pixels_count(source) * channels + 1);
    for (size_t i = 0; i < pixels_count(source); i++) {
        rgba color = pixel_to_color(source->data[i]);
        memcpy(data + i * channels, &color, sizeof color);
    }
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, pixels_count(source) * channels);
    return gdk_pixbuf_new_from_bytes(bytes, GDK_COLORSPACE_RGB, with_alpha, 8, source->width,
                                     source->height, source->width * (int)channels);
}

GBytes *codec_encode(const pixels *source, const char *format) {
    bool png = g_str_equal(format, "png");
    g_autoptr(GdkPixbuf) pixbuf = pixbuf_from_pixels(source, png && !pixels_are_opaque(source));
    g_autoptr(GError) fault = NULL;
    char *file = NULL;
    size_t size = 0;
    if (!gdk_pixbuf_save_to_buffer(pixbuf, &file, &size, format, &fault,
                                   png ? "compression" : "quality", png ? "3" : "95", NULL)) {
        g_error("Cannot encode a %s in memory: %s", format, fault->message);
    }
    return g_bytes_new_take(file, size);
}
