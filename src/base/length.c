/* Parses and writes lengths. The grammar, with blanks allowed between its parts:
 *
 *     length   = term | term-in-feet term-in-inches
 *     term     = amount unit
 *     amount   = decimal | fraction | digits ["-"] fraction
 *     fraction = digits "/" digits
 *
 * Each parse_ function takes a cursor into the text, and moves it past what it has read. */
#include "base/length.h"

#include "base/names.h"
#include "base/number_text.h"

#include <math.h>
#include <string.h>

enum { MAX_LENGTH_TEXT_BYTES = 100 };

#define DIGITS "0123456789"

/* A unit is `mm` / `parts` millimetres. With whole numbers for both, 12in is the same double as
 * 304.8mm. The first of its `names` is the canonical one. */
static const struct {
    double mm, parts;
    double per_inch;
    const char *names[7];
} UNITS[] = {
    [LENGTH_MILLIMETERS] = {1,
                            1,
                            25.4,
                            {"mm", "millimeter", "millimeters", "millimetre", "millimetres"}},
    [LENGTH_CENTIMETERS] = {10,
                            1,
                            2.54,
                            {"cm", "centimeter", "centimeters", "centimetre", "centimetres"}},
    [LENGTH_METERS] = {1000, 1, 0.0254, {"m", "meter", "meters", "metre", "metres"}},
    [LENGTH_POINTS] = {254, 720, 72, {"pt", "pts", "point", "points"}},
    [LENGTH_INCHES] = {254, 10, 1, {"in", "in.", "inch", "inches", "\"", "''"}},
    [LENGTH_FEET] = {3048, 10, 1 / 12.0, {"ft", "ft.", "foot", "feet", "'"}},
};

/* A copy of valid UTF-8 with the characters that word processors substitute turned back into ASCII:
 * curly quotes, primes, fractions such as ½, and blanks of any kind. The caller frees it. */
static char *to_plain_text(const char *text) {
    GString *plain = g_string_new(NULL);
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
        size_t part_count = g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts));
        if (part_count == 3 && parts[1] == u'\u2044') { /* a digit, the fraction slash, a digit */
            g_string_append_printf(plain, " %c/%c", (char)parts[0], (char)parts[2]);
        } else if (character == u'\u2044') {
            g_string_append_c(plain, '/');
        } else if (character == u'\u201d' || character == u'\u201c' || character == u'\u2033') {
            g_string_append_c(plain, '"');
        } else if (character == u'\u2019' || character == u'\u2032') {
            g_string_append_c(plain, '\'');
        } else {
            g_string_append_unichar(plain, g_unichar_isspace(character) ? ' ' : character);
        }
    }
    return g_strstrip(g_string_free(plain, FALSE));
}

/* Reads as many of `characters` as there are, as one number. */
static bool parse_number(const char **cursor, const char *characters, double *number) {
    size_t size = strspn(*cursor, characters);
    g_autofree char *digits = g_strndup(*cursor, size);
    char *comma = strchr(digits, ',');
    if (comma) {
        bool may_mark_thousands =
            strspn(comma + 1, DIGITS) == 3 && g_ascii_strtod(digits, NULL) > 0;
        if (may_mark_thousands) {
            return false;
        }
        *comma = '.';
    }
    *cursor += size;
    return number_read(digits, number);
}

/* Leaves the cursor where it is if there is no fraction. */
static bool parse_fraction(const char **cursor, double *fraction) {
    const char *next = *cursor;
    double numerator = 0;
    double denominator = 0;
    if (!parse_number(&next, DIGITS, &numerator) || *next != '/') {
        return false;
    }
    next++;
    if (!parse_number(&next, DIGITS, &denominator) || denominator == 0) {
        return false;
    }
    *fraction = numerator / denominator;
    *cursor = next;
    return true;
}

static bool parse_amount(const char **cursor, double *amount) {
    if (parse_fraction(cursor, amount)) {
        return true;
    }
    const char *after_whole = *cursor;
    double fraction = 0;
    if (parse_number(&after_whole, DIGITS, amount)) {
        after_whole += strspn(after_whole, " -");
        if (parse_fraction(&after_whole, &fraction)) {
            *amount += fraction;
            *cursor = after_whole;
            return true;
        }
    }
    return parse_number(cursor, DIGITS "+-.,eE", amount) && !signbit(*amount);
}

static bool parse_term(const char **cursor, real_length *term) {
    if (!parse_amount(cursor, &term->amount)) {
        return false;
    }
    size_t size = strcspn(*cursor, DIGITS "-");
    g_autofree char *name = g_strndup(*cursor, size);
    *cursor += size;
    for (size_t unit = 0; unit < G_N_ELEMENTS(UNITS); unit++) {
        if (name_find(name, UNITS[unit].names) >= 0) {
            term->unit = (length_unit)unit;
            return true;
        }
    }
    return false;
}

bool length_parse(const char *text, real_length *length) {
    g_autofree char *trimmed = name_trim(text);
    if (strlen(trimmed) > MAX_LENGTH_TEXT_BYTES || !g_utf8_validate(trimmed, -1, NULL)) {
        return false;
    }
    g_autofree char *plain = to_plain_text(trimmed);
    const char *cursor = plain;
    if (!parse_term(&cursor, length)) {
        return false;
    }
    if (*cursor && length->unit == LENGTH_FEET) {
        double feet = length->amount;
        cursor += strspn(cursor, " -");
        if (!parse_term(&cursor, length) || length->unit != LENGTH_INCHES) {
            return false;
        }
        length->amount += 12 * feet;
    }
    return *cursor == '\0';
}

double length_mm(real_length length) {
    return length.amount * UNITS[length.unit].mm / UNITS[length.unit].parts;
}

double length_inches(real_length length) {
    return length.amount / UNITS[length.unit].per_inch;
}

static length_text write_exactly(real_length length) {
    length_text written;
    g_snprintf(written.text, sizeof written.text, "%s%s", number_write(length.amount).digits,
               UNITS[length.unit].names[0]);
    return written;
}

length_text length_write(double mm, length_unit unit) {
    /* The rounded amount is read and written again, so that 12000 is not shown as 1.2e+04. */
    number_text rounded;
    g_ascii_formatd(rounded.digits, sizeof rounded.digits, "%.4g",
                    mm * UNITS[unit].parts / UNITS[unit].mm);
    return write_exactly((real_length){g_ascii_strtod(rounded.digits, NULL), unit});
}

/* What to write in place of a value that is not a length. */
static const char *advise_on_length(const json_t *value) {
    g_autofree char *text =
        g_ascii_strdown(json_is_string(value) ? json_string_value(value) : "", -1);
    double number = 0;
    if (json_is_number(value) || number_read(text, &number)) {
        return "Add a unit: in, ft, cm, mm, m or pt.";
    }
    if (strstr(text, "px") || strstr(text, "pixel")) {
        return "Pixels have no real size: divide them by the DPI, and give inches.";
    }
    if (strchr(text, ',')) {
        return "Write decimals with a point, and thousands with no comma.";
    }
    return "Give a number and one of the units in, ft, cm, mm, m and pt.";
}

json_t *length_read(const char *name, double min_mm, double max_mm, const json_t *value,
                    const char *pointer, gasket_error *error) {
    g_autofree char *quote = field_quote(value);
    real_length length;
    if (!json_is_string(value) || !length_parse(json_string_value(value), &length)) {
        error_invalid(error, pointer,
                      "`%s` must be a length such as \"2in\" or \"5cm\", not %s. %s", name, quote,
                      advise_on_length(value));
        return NULL;
    }
    if (length_mm(length) < min_mm || length_mm(length) > max_mm) {
        length_unit max_unit = max_mm >= 1000 ? LENGTH_METERS : LENGTH_MILLIMETERS;
        error_invalid(error, pointer, "`%s` must be from %s to %s, not %s.", name,
                      length_write(min_mm, LENGTH_MILLIMETERS).text,
                      length_write(max_mm, max_unit).text, quote);
        return NULL;
    }
    return json_string(write_exactly(length).text);
}

real_length length_value(const json_t *canonical) {
    real_length length = {0, LENGTH_MILLIMETERS};
    if (json_is_string(canonical)) {
        bool is_length = length_parse(json_string_value(canonical), &length);
        g_assert(is_length);
    }
    return length;
}
