/* The table of printers, and the checks that it makes. Its figures are reported ones, mostly at
 * second hand, from late 2026. To add a printer, add a row here and to docs/printing.md. */
#include "render/printer.h"

#include "base/length.h"
#include "base/names.h"
#include "base/number_text.h"
#include "render/options.h"

#include <inttypes.h>

enum { MEGABYTE = 1000000 };

static const printer PRINTERS[] = {
    {"spoonflower", "Fabric and wallpaper. It repeats the file itself.", .formats = {"png", "jpg"},
     .dpi = 150, .min_dpi = 150, .max_dpi = 150, .needs_rgb = true, .repeats_file = true,
     .max_bytes = 40 * MEGABYTE, .wallpaper_inches = 24, .max_half_drop_inches = 12},
    {"printful", "Clothes and homeware, on demand.", .formats = {"png", "jpg"}, .dpi = 150,
     .min_dpi = 150, .max_side = 20000, .max_bytes = 200 * MEGABYTE},
    {"printify", "Clothes and homeware, on demand. 150 DPI will do for large items.",
     .formats = {"png", "jpg", "svg"}, .dpi = 300, .min_dpi = 150, .max_bytes = 100 * MEGABYTE,
     .max_vector_bytes = 20 * MEGABYTE},
    {"prodigi", "Art prints, on demand.", .formats = {"png", "jpg", "pdf"}, .dpi = 300,
     .min_dpi = 300, .needs_rgb = true, .max_bytes = 300 * MEGABYTE,
     .max_vector_bytes = 1000 * MEGABYTE},
    {"redbubble", "A marketplace of printed goods.", .formats = {"png", "jpg"},
     .dpi = PICTURE_DEFAULT_DPI, .max_side = 13500, .max_bytes = 300 * MEGABYTE},
    {"gelato", "Cards, posters and books, with bleed and no crop marks.",
     .formats = {"pdf", "png", "jpg"}, .dpi = PICTURE_DEFAULT_DPI, .bleed = "4mm"},
};

const printer *printer_find(const char *name, gasket_error *error) {
    const char *names[G_N_ELEMENTS(PRINTERS) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(PRINTERS); i++) {
        if (name_matches(name, PRINTERS[i].name)) {
            return &PRINTERS[i];
        }
        names[i] = PRINTERS[i].name;
    }
    g_autofree char *advice = name_advice(name, names);
    error_invalid_option(error, "printer", "cannot be \"%.60s\". %s", name, advice);
    return NULL;
}

static void describe_limit(json_t *row, const char *name, double limit) {
    if (limit > 0) {
        json_object_set_new(row, name, json_integer((json_int_t)limit));
    }
}

static json_t *describe_printer(const printer *self) {
    json_t *formats = json_array();
    for (const char *const *format = self->formats; *format; format++) {
        json_array_append_new(formats, json_string(*format));
    }
    json_t *row = json_pack("{ss ss so sb ss*}", "name", self->name, "summary", self->summary,
                            "formats", formats, "rgb_only", self->needs_rgb, "bleed", self->bleed);
    describe_limit(row, "dpi", self->dpi);
    describe_limit(row, "min_dpi", self->min_dpi);
    describe_limit(row, "max_dpi", self->max_dpi);
    describe_limit(row, "max_side", (double)self->max_side);
    describe_limit(row, "max_bytes", (double)self->max_bytes);
    describe_limit(row, "max_vector_bytes", (double)self->max_vector_bytes);
    return row;
}

json_t *printers_describe(void) {
    json_t *list = json_array();
    for (size_t i = 0; i < G_N_ELEMENTS(PRINTERS); i++) {
        json_array_append_new(list, describe_printer(&PRINTERS[i]));
    }
    return list;
}

/* A length in pixels need only be the nearest. */
static bool is_length(picture_length length, double inches, double dpi) {
    return length.inches > 0 ? fabs(length.inches - inches) < 1e-3
                             : (double)length.pixels == round(inches * dpi);
}

bool printer_check_format(const gasket_picture *picture, const viewport *port,
                          gasket_error *error) {
    const printer *self = picture->printer;
    if (!self) {
        return true;
    }
    if (!g_strv_contains(self->formats, picture->format->extension)) {
        g_autofree char *formats = names_join(self->formats);
        return error_invalid_option(error, "printer", "%s takes no `%s`. Ask for %s.", self->name,
                                    picture->format->extension, formats);
    }
    if (self->needs_rgb && picture->profile_name) {
        return error_invalid_option(error, "profile", "makes CMYK, and %s takes RGB. Leave it out.",
                                    self->name);
    }
    real_length bleed;
    if (self->bleed && length_parse(self->bleed, &bleed) &&
        !is_length(picture->bleed, length_inches(bleed), port->dpi)) {
        return error_invalid_option(error, "bleed", "must be %s for %s. Leave it out to get that.",
                                    self->bleed, self->name);
    }
    return true;
}

bool printer_check_dpi(const gasket_picture *picture, const viewport *port, gasket_error *error) {
    const printer *self = picture->printer;
    if (!self || picture->format->kind != FORMAT_RASTER) {
        return true;
    }
    if (port->dpi < self->min_dpi) {
        return error_invalid_option(error, "dpi", "is %s, and %s needs %.0f. Raise it.",
                                    number_write(port->dpi).digits, self->name, self->min_dpi);
    }
    if (self->max_dpi > 0 && port->dpi > self->max_dpi) {
        return error_invalid_option(error, "dpi",
                                    "is %s, but %s prints every file at %.0f, so it would come out "
                                    "too large. Leave it out.",
                                    number_write(port->dpi).digits, self->name, self->max_dpi);
    }
    return true;
}

bool printer_check_side(const gasket_picture *picture, const viewport *port, gasket_error *error) {
    const printer *self = picture->printer;
    if (!self || !self->max_side || (uint64_t)MAX(port->width, port->height) <= self->max_side) {
        return true;
    }
    error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
              "The picture would be %" PRId64 " x %" PRId64 " px, and %s takes %" PRIu64
              " px a side. Ask for a smaller size or `dpi`.",
              port->width, port->height, self->name, self->max_side);
    return error_set_parameter(error, "printer");
}

bool printer_check_bytes(const gasket_picture *picture, uint64_t bytes, gasket_error *error) {
    const printer *self = picture->printer;
    if (!self) {
        return true;
    }
    bool is_raster = picture->format->kind == FORMAT_RASTER;
    uint64_t limit = is_raster ? self->max_bytes : self->max_vector_bytes;
    if (!limit || bytes <= limit) {
        return true;
    }
    error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
              "The file would be over the %" PRIu64 " MB that %s takes. Ask for %s.",
              limit / MEGABYTE, self->name,
              is_raster ? "a smaller size, or for a JPEG of lower `quality`" : "PNG or JPEG");
    return error_set_parameter(error, "printer");
}
