/* Real lengths, such as "12in" and "3 mm": reading them as people type them, and writing them. */
#ifndef BASE_LENGTH_H
#define BASE_LENGTH_H

#include "base/field.h"

#define LENGTH_MM_PER_INCH 25.4

typedef enum length_unit {
    LENGTH_MILLIMETERS,
    LENGTH_CENTIMETERS,
    LENGTH_METERS,
    LENGTH_POINTS,
    LENGTH_INCHES,
    LENGTH_FEET,
} length_unit;

/* A length keeps the unit that it was given in, so that it is written back unchanged. */
typedef struct real_length {
    double amount;
    length_unit unit;
} real_length;

/* A string that is returned by value, so that nothing needs freeing. */
typedef struct length_text {
    char text[40];
} length_text;

/* Reads an amount, which may be 0 but not negative, and a unit:
 *
 *     12in    12 inches    12"    1/8 in    1 1/2in    1½ in    5' 6"    30,5 cm
 *
 * Returns false for anything else. That includes pixels, a bare number, and "1,200mm", whose comma
 * could mark either thousands or decimals. */
bool length_parse(const char *text, real_length *length);

double length_mm(real_length length);
double length_inches(real_length length);

/* For messages: `mm` in the given unit, to four significant digits, such as "3.175mm" or "12in".
 * The nearest such length may be a little more or less than `mm`. */
length_text length_write(double mm, length_unit unit);

/* Reads the field `name`, a length from `min_mm` to `max_mm`. Returns a new reference to its
 * canonical form, or NULL with an error. That form is text such as "12in" or "0.125in", which reads
 * back to the same bits. */
json_t *length_read(const char *name, double min_mm, double max_mm, const json_t *value,
                    const char *pointer, gasket_error *error);

/* The length that a canonical form stands for. NULL, or any value but text, gives 0 mm. */
real_length length_value(const json_t *canonical);

#endif
