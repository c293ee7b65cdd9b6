/* The public names of the functions by which specs read and write names and numbers. */
#include "gasket/syntax.h"

#include "base/names.h"
#include "base/number_text.h"

#include <glib.h>

bool gasket_name_matches(const char *text, const char *name) {
    return name_matches(text, name);
}

const char *gasket_name_nearest(const char *text, const char *const *names) {
    return name_nearest(text, names, NULL);
}

bool gasket_number_parse(const char *text, double *value) {
    return number_read(text, value);
}

char *gasket_number_format(double value, char buffer[GASKET_NUMBER_SIZE]) {
    g_strlcpy(buffer, number_write(value).digits, GASKET_NUMBER_SIZE);
    return buffer;
}
