/* Converts between doubles and decimal text, through GLib's locale-independent functions. */
#include "base/number_text.h"

#include "base/names.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* 17 significant digits identify any double, but 15 are enough for one that a person typed, and %g
 * drops trailing zeros. So this takes the first precision that reads back exactly. */
number_text number_write(double value) {
    static const char *const FORMATS[] = {"%.15g", "%.16g", "%.17g"};
    number_text text = {""};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        g_ascii_formatd(text.digits, sizeof text.digits, FORMATS[i], value);
        if (g_ascii_strtod(text.digits, NULL) == value) {
            break;
        }
    }
    return text;
}

bool number_read(const char *text, double *value) {
    g_autofree char *digits = name_trim(text);
    char *end = NULL;
    *value = g_ascii_strtod(digits, &end);
    bool is_decimal = digits[strspn(digits, "+-.0123456789eE")] == '\0';
    return is_decimal && end != digits && *end == '\0' && isfinite(*value);
}

double number_round_down(double value) {
    /* Going through text gives the double that someone who types those digits would get. The factor
     * keeps 0.3 from becoming 0.29. */
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.8e", value * (1 + 1e-12));
    memset(text + strlen("1.2"), '0', strlen("3456789"));
    return g_ascii_strtod(text, NULL);
}
