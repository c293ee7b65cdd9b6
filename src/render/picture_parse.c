/* From options as people type them to a checked request. */
#include "base/json_text.h"
#include "base/names.h"
#include "base/number_text.h"
#include "color/color_field.h"
#include "color/palette.h"
#include "render/options.h"
#include "render/parsed_picture.h"
#include "spec/decode.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Part of every key. Raise it when a change alters the bytes of any picture. */
enum { RENDER_REVISION = 1 };

enum { DEFAULT_DPI = 150, MOST_DPI = 100000, MOST_TILES = 1000, ZOOM_DEEPEST = 32 };
#define MOST_ZOOM_INDEX (INT64_C(1) << 40)

static const struct {
    const char *suffix;
    double per_inch; /* 0 for pixels */
} UNITS[] = {
    {"", 0},      {"px", 0},    {"in", 1},  {"inch", 1},      {"inches", 1}, {"\"", 1},
    {"cm", 2.54}, {"mm", 25.4}, {"pt", 72}, {"ft", 1 / 12.0}, {"m", 0.0254},
};

/* The text of each option that was given, trimmed. */
typedef struct given {
    char *text[PICTURE_OPTION_COUNT];
} given;

static void given_clear(given *self) {
    for (size_t i = 0; i < PICTURE_OPTION_COUNT; i++) {
        g_free(self->text[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(given, given_clear)

static bool refuse_name(const char *name, gasket_error *error) {
    const char *names[PICTURE_OPTION_COUNT + 1];
    for (size_t i = 0; i <= PICTURE_OPTION_COUNT; i++) {
        names[i] = PICTURE_OPTIONS[i].name;
    }
    g_autofree char *advice = name_advice(name, names);
    return error_set(error, GASKET_INVALID, "unknown_field", NULL,
                     "`%.60s` is not a picture option. %s", name, advice);
}

static bool gather(given *into, const gasket_option *options, size_t count, gasket_error *error) {
    for (size_t i = 0; i < count; i++) {
        const picture_option *option = picture_option_find(options[i].name);
        if (!option) {
            return refuse_name(options[i].name, error);
        }
        char **text = &into->text[option - PICTURE_OPTIONS];
        if (*text) {
            error_set(error, GASKET_INVALID, "repeated_field", NULL,
                      "`%s` is given twice. Give it once.", option->name);
            return error_set_parameter(error, option->name);
        }
        *text = name_trim(options[i].value ? options[i].value : "");
    }
    return true;
}

static bool refuse_value(const given *values, picture_option_id which, const char *wanted,
                         gasket_error *error) {
    return error_invalid_option(error, PICTURE_OPTIONS[which].name, "must be %s, not \"%.60s\".",
                                wanted, values->text[which]);
}

/* Reads the number that `text` starts with. Returns the rest, or NULL if there is no number. */
static const char *read_leading_number(const char *text, double *number) {
    size_t size = strspn(text, "+-.0123456789eE");
    g_autofree char *digits = g_strndup(text, size);
    return number_read(digits, number) ? text + size : NULL;
}

static bool read_dpi(const given *values, double *dpi, gasket_error *error) {
    if (!values->text[PICTURE_OPTION_DPI]) {
        return true;
    }
    const char *unit = read_leading_number(values->text[PICTURE_OPTION_DPI], dpi);
    bool is_number = unit && (!*unit || name_matches(unit, "dpi") || name_matches(unit, "ppi"));
    return (is_number && *dpi >= 1 && *dpi <= MOST_DPI) ||
           refuse_value(values, PICTURE_OPTION_DPI, "a number from 1 to 100000", error);
}

static bool read_quantity(const char *text, double *amount, double *per_inch) {
    const char *unit = read_leading_number(text, amount);
    for (size_t i = 0; unit && i < G_N_ELEMENTS(UNITS); i++) {
        if (name_matches(unit, UNITS[i].suffix)) {
            *per_inch = UNITS[i].per_inch;
            return *amount > 0 && (*per_inch > 0 || *amount == floor(*amount));
        }
    }
    return false;
}

static bool read_length(gasket_picture *self, const given *values, picture_option_id which,
                        picture_length *into, gasket_error *error) {
    const char *name = PICTURE_OPTIONS[which].name;
    double amount = 0;
    double per_inch = 0;
    if (!values->text[which]) {
        return true;
    }
    if (!read_quantity(values->text[which], &amount, &per_inch)) {
        return refuse_value(values, which,
                            "a whole number of pixels, or a length such as 24in, 60cm or 500mm",
                            error);
    }
    if (per_inch > 0) {
        self->dpi = self->dpi > 0 ? self->dpi : DEFAULT_DPI;
        into->inches = amount / per_inch;
        amount = round(into->inches * self->dpi);
    }
    if (amount < 1) {
        return error_invalid_option(error, name,
                                    "is less than a pixel. Enlarge it, or raise `dpi`.");
    }
    uint64_t most = MIN(self->limits.picture_side, INT32_MAX / 4);
    if (amount > (double)most) {
        error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
                  "`%s` comes to %.10g px, and the limit is %" PRIu64 " px a side.%s", name, amount,
                  most, per_inch > 0 ? " Lower `dpi`." : "");
        return error_set_parameter(error, name);
    }
    into->pixels = (int64_t)amount;
    return true;
}

static bool read_tile_count(const char *text, int64_t *count) {
    double number = 0;
    if (!number_read(text, &number) || number != floor(number) || number < 1 ||
        number > MOST_TILES) {
        return false;
    }
    *count = (int64_t)number;
    return true;
}

/* "3x2", or "3" for as many down as across. */
static bool read_tiles(gasket_picture *self, const given *values, gasket_error *error) {
    if (!values->text[PICTURE_OPTION_TILES]) {
        return true;
    }
    g_autoptr(GString) text = g_string_new(values->text[PICTURE_OPTION_TILES]);
    g_string_replace(text, "\u00d7", "x", 1);
    g_auto(GStrv) parts = g_strsplit_set(text->str, "xX*", 2);
    return (parts[0] && read_tile_count(parts[0], &self->columns) &&
            read_tile_count(parts[1] ? parts[1] : parts[0], &self->rows)) ||
           refuse_value(values, PICTURE_OPTION_TILES,
                        "repeats across and down such as 3x2, from 1 to 1000 each", error);
}

/* A bare name switches on, as on a command line. */
static bool read_switch(const given *values, picture_option_id which, bool *into,
                        gasket_error *error) {
    static const char *const ON[] = {"true", "1", "yes", "on", "", NULL};
    static const char *const OFF[] = {"false", "0", "no", "off", NULL};
    const char *text = values->text[which];
    *into = text && name_find(text, ON) >= 0;
    return !text || *into || name_find(text, OFF) >= 0 ||
           refuse_value(values, which, "true or false", error);
}

static bool read_colorway(const given *values, picture_option_id which, field_reader *read,
                          json_t **into, gasket_error *error) {
    const char *name = PICTURE_OPTIONS[which].name;
    const char *text = values->text[which];
    if (!text) {
        return true;
    }
    g_autofree char *pointer = field_pointer("", name);
    gasket_error cause = {0};
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    bool is_json = *text == '{' || *text == '[' || *text == '"';
    g_autoptr(json_t) value =
        is_json ? decode_json(text, strlen(text), pointer, &cause) : json_string(valid);
    *into = value ? read(value, pointer, &cause) : NULL;
    if (*into) {
        return true;
    }
    g_autofree char *quoted = g_strdup_printf("`%s`", name);
    bool is_named = g_str_has_prefix(cause.detail, quoted);
    error_set(error, cause.failure, cause.code, NULL, "%s%s%s%s", is_named ? "" : quoted,
              is_named ? "" : ": ", cause.detail,
              *text ? "" : " In a URL, write # as %23 or leave it out.");
    return error_set_parameter(error, name);
}

static bool read_options(gasket_picture *self, const given *values, gasket_error *error) {
    return read_dpi(values, &self->dpi, error) &&
           read_length(self, values, PICTURE_OPTION_WIDTH, &self->width, error) &&
           read_length(self, values, PICTURE_OPTION_HEIGHT, &self->height, error) &&
           read_length(self, values, PICTURE_OPTION_TILE_WIDTH, &self->tile_width, error) &&
           read_tiles(self, values, error) &&
           read_switch(values, PICTURE_OPTION_SEAMLESS, &self->seamless, error) &&
           read_switch(values, PICTURE_OPTION_INDEXED, &self->indexed, error) &&
           read_colorway(values, PICTURE_OPTION_COLOR, color_read, &self->color, error) &&
           read_colorway(values, PICTURE_OPTION_PALETTE, palette_read, &self->palette, error) &&
           read_colorway(values, PICTURE_OPTION_BACKGROUND, background_read, &self->background,
                         error);
}

static bool check_applicable(const gasket_picture *self, const given *values, gasket_error *error) {
    for (size_t i = 0; self->is_zoom && i < PICTURE_OPTION_COUNT; i++) {
        if (values->text[i] && !PICTURE_OPTIONS[i].is_colorway) {
            return error_invalid_option(error, PICTURE_OPTIONS[i].name,
                                        "does not apply to a zoom tile, which takes only `color`, "
                                        "`palette` and `background`.");
        }
    }
    return !self->indexed || self->format->kind != FORMAT_VECTOR ||
           error_invalid_option(error, "indexed",
                                "is for PNG and TIFF. Leave it out for this format.");
}

static void append_length(GString *key, const gasket_picture *self, picture_length size) {
    /* Only a vector picture's page is finer than a pixel. */
    double inches = self->format->kind == FORMAT_VECTOR ? size.inches : 0;
    g_string_append_printf(key, " %" PRId64 "/%s", size.pixels, number_write(inches).digits);
}

static void append_json(GString *key, const json_t *value) {
    g_autofree char *text = value ? json_text_write(value) : g_strdup("-");
    g_string_append_printf(key, " %s", text);
}

static char *make_key(const gasket_picture *self) {
    GString *key = g_string_new(NULL);
    g_string_printf(key, "%d %s", RENDER_REVISION, self->format->extension);
    if (self->is_zoom) {
        g_string_append_printf(key, " %u/%" PRId64 "/%" PRId64, self->zoom.z, self->zoom.x,
                               self->zoom.y);
    } else if (self->format->kind != FORMAT_GEOMETRY) {
        append_length(key, self, self->width);
        append_length(key, self, self->height);
        append_length(key, self, self->tile_width);
        g_string_append_printf(key, " %s %" PRId64 "x%" PRId64 " %d %d",
                               number_write(self->dpi).digits, self->columns, self->rows,
                               self->seamless, self->indexed);
    }
    append_json(key, self->color);
    append_json(key, self->palette);
    append_json(key, self->background);
    return g_string_free(key, FALSE);
}

static gasket_picture *parse(gasket_picture start, const gasket_option *options, size_t count,
                             gasket_error *error) {
    g_autoptr(gasket_picture) self = g_memdup2(&start, sizeof start);
    g_auto(given) values = {0};
    if (!self->format || !gather(&values, options, count, error) ||
        !read_options(self, &values, error) || !check_applicable(self, &values, error)) {
        return NULL;
    }
    self->key = make_key(self);
    return g_steal_pointer(&self);
}

gasket_picture *gasket_picture_parse(const char *format, const gasket_option *options, size_t count,
                                     const gasket_limits *limits, gasket_error *error) {
    gasket_picture start = {.format = picture_format_find(format, error),
                            .limits = limits ? *limits : gasket_limits_default()};
    return parse(start, options, count, error);
}

gasket_picture *gasket_picture_parse_zoom(unsigned z, int64_t x, int64_t y,
                                          const gasket_option *options, size_t count,
                                          gasket_error *error) {
    if (z > ZOOM_DEEPEST) {
        error_invalid(error, NULL, "`z` must be from 0 to %d, not %u.", ZOOM_DEEPEST, z);
        return NULL;
    }
    if (MIN(x, y) < -MOST_ZOOM_INDEX || MAX(x, y) > MOST_ZOOM_INDEX) {
        error_invalid(error, NULL, "`x` and `y` must be from -2^40 to 2^40.");
        return NULL;
    }
    gasket_picture start = {.format = picture_format_find("png", error),
                            .limits = gasket_limits_default(),
                            .is_zoom = true,
                            .zoom = {z, x, y}};
    return parse(start, options, count, error);
}
