#include "cli/quantity.h"

#include "base/number_text.h"


#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A table of these ends with the bare number, whose name is "". */
typedef struct quantity_unit {
    const char *name;
    double factor;
} quantity_unit;

static const quantity_unit NO_UNITS[] = {{"", 1}};

static const quantity_unit BYTE_UNITS[] = {
    {"TiB", 0x1p40}, {"GiB", 0x1p30}, {"MiB", 0x1p20}, {"KiB", 0x1p10}, {"TB", 1e12},
    {"GB", 1e9},     {"MB", 1e6},     {"kB", 1e3},     {"B", 1},        {"Ti", 0x1p40},
    {"Gi", 0x1p30},  {"Mi", 0x1p20},  {"Ki", 0x1p10},  {"T", 0x1p40},   {"G", 0x1p30},
    {"M", 0x1p20},   {"K", 0x1p10},   {"", 1},
};

static const quantity_unit TIME_UNITS[] = {
    {"d", 86400}, {"h", 3600}, {"m", 60}, {"s", 1}, {"min", 60}, {"", 1},
};

const quantity QUANTITY_COUNT = {"a whole number", NO_UNITS};
const quantity QUANTITY_BYTES = {"a size", BYTE_UNITS};
const quantity QUANTITY_SECONDS = {"a time in whole seconds", TIME_UNITS};

static bool read_in_unit(const quantity_unit *unit, const char *text, uint64_t *value) {
    size_t length = strlen(text);
    size_t suffix = strlen(unit->name);
    if (suffix > length || g_ascii_strcasecmp(text + length - suffix, unit->name) != 0) {
        return false;
    }
    g_autoptr(GString) digits = g_string_new_len(text, (gssize)(length - suffix));
    g_string_replace(digits, "_", "", 0);
    double number = 0;
    if (!number_read(digits->str, &number)) {
        return false;
    }
    number *= unit->factor;
    bool fits = number >= 0 && number < 0x1p53 && (number == floor(number) || unit->factor > 1);
    *value = fits ? (uint64_t)round(number) : 0;
    return fits;
}

bool quantity_read(const quantity *kind, const char *text, uint64_t *value) {
    const quantity_unit *unit = kind->units;
    while (!read_in_unit(unit, text, value)) {
        if (!*unit++->name) {
            return false;
        }
    }
    return true;
}

char *quantity_write(const quantity *kind, uint64_t value) {
    const quantity_unit *unit = kind->units;
    while (value % (uint64_t)unit->factor != 0) {
        unit++;
    }
    return g_strdup_printf("%" PRIu64 "%s", value / (uint64_t)unit->factor,
                           value ? unit->name : "");
}
