/* Reads and writes the counts, sizes and times of flags and environment variables. */
#include "cli/quantity.h"

#include "gasket/syntax.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

/* A quantity is read as a double, so it must be below this to be exact. */
#define QUANTITY_LIMIT 0x1p53

/* A table of these lists the units that are preferred for writing first, and then the other
 * spellings that are read. It ends with the bare number, whose suffix is "". */
typedef struct quantity_unit {
    const char *suffix;
    double factor; /* bytes or seconds in one of this unit */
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

/* Returns false unless `text` is a number followed by the unit's suffix, in any letter case. */
static bool read_in_unit(const quantity_unit *unit, const char *text, uint64_t *value) {
    size_t length = strlen(text);
    size_t suffix_length = strlen(unit->suffix);
    if (suffix_length > length ||
        g_ascii_strcasecmp(text + length - suffix_length, unit->suffix) != 0) {
        return false;
    }
    g_autoptr(GString) digits = g_string_new_len(text, (gssize)(length - suffix_length));
    g_string_replace(digits, "_", "", 0);
    double number = 0;
    if (!gasket_number_parse(digits->str, &number)) {
        return false;
    }
    /* A fraction of a large unit, as in 1.5h, is rounded. Half a byte or a second is refused. */
    if (unit->factor == 1 && number != floor(number)) {
        return false;
    }
    number *= unit->factor;
    if (number < 0 || number >= QUANTITY_LIMIT) {
        return false;
    }
    *value = (uint64_t)round(number);
    return true;
}

bool quantity_read(const quantity *kind, const char *text, uint64_t *value) {
    for (const quantity_unit *unit = kind->units;; unit++) {
        if (read_in_unit(unit, text, value)) {
            return true;
        }
        if (unit->suffix[0] == '\0') {
            return false;
        }
    }
}

char *quantity_write(const quantity *kind, uint64_t value) {
    if (value == 0) {
        return g_strdup("0");
    }
    /* Every table has a unit whose factor is 1, so this ends. */
    const quantity_unit *unit = kind->units;
    while (value % (uint64_t)unit->factor != 0) {
        unit++;
    }
    return g_strdup_printf("%" PRIu64 "%s", value / (uint64_t)unit->factor, unit->suffix);
}
