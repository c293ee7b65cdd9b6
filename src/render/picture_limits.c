/* Checks a picture against the limits and against what its format can hold. */
#include "render/picture_limits.h"

#include "base/length.h"
#include "render/options.h"

#include <inttypes.h>
#include <string.h>

/* libwebp holds a lossless picture whole, at about 18 bytes to a pixel. */
enum { MAX_LOSSLESS_WEBP_PIXELS = 25000000 };

typedef struct pixel_limit {
    const char *subject; /* starts the error's sentence */
    vec2 size;
    uint64_t max_side, max_pixels; /* 0 for no limit */
    const char *format; /* whose limit it is, such as " of `jpg`"; NULL for the server's */
} pixel_limit;

static bool check_limit(pixel_limit limit, const viewport *port, gasket_error *error) {
    vec2 size = limit.size;
    bool is_too_long = limit.max_side && maths_max(size.x, size.y) > (double)limit.max_side;
    bool has_too_many = limit.max_pixels && size.x * size.y > (double)limit.max_pixels;
    if (!is_too_long && !has_too_many) {
        return true;
    }
    error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
              "%s would be %.0f x %.0f px, and the limit%s is %" PRIu64
              " %s. Ask for a smaller size%s%s.",
              limit.subject, size.x, size.y, limit.format ? limit.format : "",
              is_too_long ? limit.max_side : limit.max_pixels, is_too_long ? "px a side" : "pixels",
              port->dpi > 0 ? " or `dpi`" : "", limit.format ? ", or for PNG or TIFF" : "");
    /* Several options make the size, but `dpi` is the one that can change with no harm. */
    if (port->dpi > 0) {
        error_set_parameter(error, "dpi");
    }
    return false;
}

bool picture_refuse_cut_side(double max_inches, gasket_error *error) {
    return error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
                     "A cut file may be at most %.0f mm a side. Ask for a smaller size.",
                     floor(max_inches * LENGTH_MM_PER_INCH));
}

bool picture_check_size(const gasket_picture *self, const viewport *port, gasket_error *error) {
    vec2 file = {(double)port->width, (double)port->height};
    vec2 repeat = {(double)port->across.span / (double)port->across.count,
                   (double)port->down.span / (double)port->down.count};
    uint64_t side = picture_max_side(self);
    if (self->cut && port->dpi > 0 && maths_max(file.x, file.y) > (double)side) {
        return picture_refuse_cut_side((double)side / port->dpi, error);
    }
    uint64_t pixels = self->format->kind == FORMAT_RASTER ? self->limits.picture_pixels : 0;
    uint64_t lossless = self->quality == PICTURE_QUALITY_LOSSLESS ? MAX_LOSSLESS_WEBP_PIXELS : 0;
    g_autofree char *of_format = g_strdup_printf(" of `%s`", self->format->extension);
    const pixel_limit limits[] = {
        {"The picture", file, side, pixels, NULL},
        {"The picture", file, self->format->max_side, self->format->max_pixels, of_format},
        {"The picture", file, 0, lossless, " of a lossless WebP"},
        /* A pattern that does not repeat is painted only where its panel lies. */
        port->is_tiled ? (pixel_limit){"One repeat", repeat, side, pixels, NULL}
                       : (pixel_limit){"The whole picture", repeat, side, 0, NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
        if (!check_limit(limits[i], port, error)) {
            return false;
        }
    }
    return true;
}

bool picture_check_background(const gasket_picture *self, rgba background, gasket_error *error) {
    if (background.a == 0xff) {
        return true;
    }
    if (self->format->is_opaque) {
        return error_invalid_option(
            error, "background",
            "must be opaque, since a JPEG has no transparency. Give a colour, or ask for PNG or "
            "WebP.");
    }
    if (self->profile_name) {
        return error_invalid_option(error, "background",
                                    "must be opaque with `profile`. For bare paper, give white.");
    }
    if (self->indexed && strcmp(self->format->extension, "tif") == 0) {
        return error_invalid_option(
            error, "indexed",
            "TIFF has no transparency. Give an opaque `background`, or ask for PNG.");
    }
    return true;
}
