/* The syntax of each kind of value that a picture option may have. Every error names the option,
 * both in its sentence and as its `parameter`, the member by which a program can tell which option
 * was wrong. */
#include "render/option_values.h"

#include "base/json.h"
#include "base/length.h"
#include "base/names.h"
#include "base/number_text.h"
#include "render/options.h"
#include "render/picture_limits.h"
#include "spec/decode.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MAX_DPI = 100000, MAX_TILES_PER_SIDE = 1000 };

static bool refuse_value(const char *name, const char *text, const char *expected,
                         gasket_error *error) {
    return error_invalid_option(error, name, "must be %s, not \"%.60s\".", expected, text);
}

/* Reads the number that `text` starts with. Returns the rest, or NULL if there is no number. */
static const char *read_leading_number(const char *text, double *number) {
    size_t size = strspn(text, "+-.0123456789eE");
    g_autofree char *digits = g_strndup(text, size);
    return number_read(digits, number) ? text + size : NULL;
}

bool option_read_dpi(const char *name, const char *text, double *dpi, gasket_error *error) {
    const char *unit = read_leading_number(text, dpi);
    bool is_number = unit && (!*unit || name_matches(unit, "dpi") || name_matches(unit, "ppi"));
    if (!is_number || *dpi < 1 || *dpi > MAX_DPI) {
        return refuse_value(name, text, "a number from 1 to 100000", error);
    }
    return true;
}

/* Reads a positive whole number, with or without "px". */
static bool read_pixel_count(const char *text, double *count) {
    const char *unit = read_leading_number(text, count);
    return unit && (!*unit || name_matches(unit, "px")) && *count > 0 && *count == floor(*count);
}

bool option_read_length(const char *name, const char *text, gasket_picture *picture,
                        picture_length *length, gasket_error *error) {
    real_length physical;
    bool is_physical = length_parse(text, &physical) && physical.amount > 0;
    double pixel_count = 0;
    if (is_physical) {
        if (picture->dpi == 0) {
            picture->dpi = PICTURE_DEFAULT_DPI;
        }
        length->inches = length_inches(physical);
        pixel_count = round(length->inches * picture->dpi);
    } else if (!read_pixel_count(text, &pixel_count)) {
        return refuse_value(name, text,
                            "a whole number of pixels, or a length such as 24in, 60.5cm or 1200mm",
                            error);
    }
    if (pixel_count < 1) {
        return error_invalid_option(error, name,
                                    "is less than a pixel. Enlarge it, or raise `dpi`.");
    }
    /* A preflight reports on a picture that is over the limit, rather than refusing it. With
     * panels the limit is on each, which is checked later. */
    bool is_checked_later = picture->is_preflight || picture->panel_width.pixels;
    uint64_t limit = is_checked_later ? PICTURE_SIDE_CEILING : picture_max_side(picture);
    if (pixel_count > (double)limit && is_physical && picture->cut) {
        picture_refuse_cut_side((double)limit / picture->dpi, error);
        return error_set_parameter(error, name);
    }
    if (pixel_count > (double)limit) {
        error_set(error, GASKET_TOO_LARGE, "picture_too_large", NULL,
                  "`%s` comes to %.10g px, and the limit is %" PRIu64 " px a side.%s", name,
                  pixel_count, limit, is_physical ? " Lower `dpi`." : "");
        return error_set_parameter(error, name);
    }
    length->pixels = (int64_t)pixel_count;
    return true;
}

bool option_read_margin(const char *name, const char *text, gasket_picture *picture,
                        picture_length *length, gasket_error *error) {
    double amount = 0;
    const char *unit = read_leading_number(text, &amount);
    real_length physical;
    bool is_zero = length_parse(text, &physical)
                       ? physical.amount == 0
                       : unit && amount == 0 && (!*unit || name_matches(unit, "px"));
    return is_zero || option_read_length(name, text, picture, length, error);
}

static bool read_tile_count(const char *text, int64_t *count) {
    double number = 0;
    if (!text || !number_read(text, &number)) {
        return false;
    }
    if (number != floor(number) || number < 1 || number > MAX_TILES_PER_SIDE) {
        return false;
    }
    *count = (int64_t)number;
    return true;
}

bool option_read_tiles(const char *name, const char *text, int64_t *columns, int64_t *rows,
                       gasket_error *error) {
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "\u00d7", "x", 1); /* the multiplication sign */
    g_auto(GStrv) parts = g_strsplit_set(plain->str, "xX*", 2);
    const char *across = parts[0]; /* NULL if the text is empty */
    const char *down = g_strv_length(parts) == 2 ? parts[1] : across;
    if (!read_tile_count(across, columns) || !read_tile_count(down, rows)) {
        return refuse_value(name, text, "repeats across and down such as 3x2, from 1 to 1000 each",
                            error);
    }
    return true;
}

bool option_read_count(const char *name, const char *text, int min, int max, int *count,
                       gasket_error *error) {
    double number = 0;
    if (!number_read(text, &number) || number != floor(number) || number < min || number > max) {
        g_autofree char *expected = g_strdup_printf("a whole number from %d to %d", min, max);
        return refuse_value(name, text, expected, error);
    }
    *count = (int)number;
    return true;
}

bool option_read_quality(const char *name, const char *text, int *quality, gasket_error *error) {
    if (name_matches(text, "lossless")) {
        *quality = PICTURE_QUALITY_LOSSLESS;
        return true;
    }
    return option_read_count(name, text, 1, 100, quality, NULL) ||
           refuse_value(name, text, "a whole number from 1 to 100, or `lossless`", error);
}

bool option_read_name(const char *name, const char *text, char **copy, gasket_error *error) {
    if (!*text) {
        return refuse_value(name, text, "an upload's id, or on the command line a path", error);
    }
    *copy = g_strdup(text);
    return true;
}

bool option_read_switch(const char *name, const char *text, bool *value, gasket_error *error) {
    static const char *const WORDS_FOR_ON[] = {"true", "1", "yes", "on", "", NULL};
    static const char *const WORDS_FOR_OFF[] = {"false", "0", "no", "off", NULL};
    *value = name_find(text, WORDS_FOR_ON) >= 0;
    if (!*value && name_find(text, WORDS_FOR_OFF) < 0) {
        return refuse_value(name, text, "true or false", error);
    }
    return true;
}

/* Text that starts like JSON is read as JSON, and any other text is taken as a string. */
static json_t *text_to_json(const char *text, const char *pointer, gasket_error *error) {
    if (*text == '{' || *text == '[' || *text == '"') {
        return decode_json(text, strlen(text), pointer, error);
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

/* Turns an error about a field of a spec into one about the option: it loses its JSON pointer, and
 * its sentence starts with the option's name if it does not already. */
static bool refuse_field(const char *name, const char *text, const gasket_error *cause,
                         gasket_error *error) {
    g_autoptr(GString) detail = g_string_new(cause->detail);
    g_autofree char *quoted_name = g_strdup_printf("`%s`", name);
    if (!g_str_has_prefix(cause->detail, quoted_name)) {
        g_string_printf(detail, "%s: %s", quoted_name, cause->detail);
    }
    if (*text == '\0') {
        /* A browser does not send what follows a #, so `color=#f00` arrives empty. */
        g_string_append(detail, " In a URL, write # as %23 or leave it out.");
    }
    error_set(error, cause->failure, cause->code, NULL, "%s", detail->str);
    return error_set_parameter(error, name);
}

bool option_read_field(const char *name, const char *text, field_reader *reader, json_t **canonical,
                       gasket_error *error) {
    g_autofree char *pointer = field_pointer("", name);
    gasket_error cause = {0};
    g_autoptr(json_t) value = text_to_json(text, pointer, &cause);
    if (!value) {
        return refuse_field(name, text, &cause, error);
    }
    *canonical = reader(value, pointer, &cause);
    if (!*canonical) {
        return refuse_field(name, text, &cause, error);
    }
    return true;
}
