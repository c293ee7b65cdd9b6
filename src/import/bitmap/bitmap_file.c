/* The table of bitmap formats, and the steps that follow each one's reader. */
#include "import/bitmap/bitmap_file.h"

#include "drawing/codec.h"
#include "import/bitmap/color_profile.h"
#include "import/bitmap/raw_image.h"
#include "import/warnings.h"

#include <string.h>

#define SIGNATURE(text) text, sizeof(text) - 1

enum { HEIF_BRANDS_START = 8, HEIF_BRANDS_MAX_END = 64 };

/* The first row that matches counts. */
static const struct bitmap_format {
    const char *name;
    const char *title;
    raw_image_reader *read;
    size_t offset; /* of the signature */
    const char *signature;
    size_t signature_size;
    const char *brand; /* NULL, or what a HEIF file must list after its signature */
} BITMAP_FORMATS[] = {
    {"png", "PNG", png_read, 0, SIGNATURE(PNG_FILE_SIGNATURE), NULL},
    {"jpeg", "JPEG", jpeg_read, 0, SIGNATURE(JPEG_FILE_SIGNATURE), NULL},
    {"gif", "GIF", gif_read, 0, SIGNATURE("GIF8"), NULL},
    {"webp", "WebP", webp_read, 8, SIGNATURE("WEBPVP8"), NULL},
    {"tiff", "TIFF", tiff_read, 0, SIGNATURE("II*\0"), NULL},
    {"tiff", "TIFF", tiff_read, 0, SIGNATURE("MM\0*"), NULL},
    {"tiff", "TIFF", tiff_read, 0, SIGNATURE("II+\0"), NULL}, /* BigTIFF */
    {"tiff", "TIFF", tiff_read, 0, SIGNATURE("MM\0+"), NULL},
    {"avif", "AVIF", avif_read, 4, SIGNATURE("ftyp"), "avi"}, /* avif, or avis if animated */
    {"heic", "HEIC", heic_read, 4, SIGNATURE("ftyp"), "hei"}, /* heic, heix and others */
};

static bool lists_brand(const uint8_t *bytes, size_t size, const char *brand) {
    size_t end = MIN(MIN(size, read_big_endian(bytes, 4)), HEIF_BRANDS_MAX_END);
    return end > HEIF_BRANDS_START &&
           memmem(bytes + HEIF_BRANDS_START, end - HEIF_BRANDS_START, brand, strlen(brand));
}

static const struct bitmap_format *find_bitmap_format(const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < G_N_ELEMENTS(BITMAP_FORMATS); i++) {
        const struct bitmap_format *format = &BITMAP_FORMATS[i];
        if (size >= format->offset + format->signature_size &&
            memcmp(bytes + format->offset, format->signature, format->signature_size) == 0 &&
            (!format->brand || lists_brand(bytes, size, format->brand))) {
            return format;
        }
    }
    return NULL;
}

const char *bitmap_file_format(const void *bytes, size_t size) {
    const struct bitmap_format *format = find_bitmap_format(bytes, size);
    return format ? format->name : NULL;
}

static void warn_of_losses(const raw_image *raw, bool is_converted, GPtrArray *warnings) {
    if (raw->has_more_frames) {
        warnings_add_once(warnings,
                          "The picture has several frames or pages, and only the first is used.");
    }
    if (raw->is_uncalibrated_ink) {
        warnings_add_once(warnings, "The picture is CMYK with no usable profile, so its colours "
                                    "are a guess. Save it with its profile, or as RGB.");
    } else if (raw->profile && !is_converted) {
        warnings_add_once(warnings, "The picture's colour profile is damaged or does not suit it, "
                                    "so its colours were taken as sRGB.");
    }
}

/* Orientations 5 to 8 exchange width and height. */
static bool turn_upright(raw_image *raw) {
    if (raw->orientation < 2 || raw->orientation > 8) {
        return false;
    }
    char digit[] = {(char)('0' + raw->orientation), '\0'};
    g_autoptr(GdkPixbuf) stored = raw->pixbuf;
    gdk_pixbuf_remove_option(stored, "orientation");
    gdk_pixbuf_set_option(stored, "orientation", digit);
    raw->pixbuf = gdk_pixbuf_apply_embedded_orientation(stored);
    if (raw->orientation >= 5) {
        raw->dimensions = (vec2){raw->dimensions.y, raw->dimensions.x};
    }
    return true;
}

bool bitmap_file_decode(decoded_bitmap *result, const void *bytes, size_t size, uint64_t max_pixels,
                        GPtrArray *warnings, gasket_error *error) {
    const struct bitmap_format *format = find_bitmap_format(bytes, size);
    g_assert(format);
    g_auto(raw_image) raw = {0};
    if (!format->read(&(bitmap_input){bytes, size, format->title, max_pixels}, &raw, error)) {
        return false;
    }
    bool is_converted = raw.profile && color_profile_apply(raw.profile, raw.pixbuf);
    bool is_turned = turn_upright(&raw);
    warn_of_losses(&raw, is_converted, warnings);
    *result = (decoded_bitmap){
        .image = pixels_from_pixbuf(raw.pixbuf),
        .dimensions = raw.dimensions,
        .is_lossy = raw.is_lossy,
        .is_corrected = is_converted || is_turned || raw.was_cmyk,
    };
    return true;
}
