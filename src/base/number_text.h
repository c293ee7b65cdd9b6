/* Converts between doubles and decimal text, with a decimal point whatever the locale. */
#ifndef BASE_NUMBER_TEXT_H
#define BASE_NUMBER_TEXT_H

#include <stdbool.h>

/* A string that is returned by value, so that nothing needs freeing:
 *
 *     printf("%s", number_write(x).digits);
 */
typedef struct number_text {
    char digits[32];
} number_text;

/* A short decimal that reads back as exactly `value`: 0.1, 5, 1e-07. */
number_text number_write(double value);

/* A positive `value`, cut to two significant digits: a number that is easy to type. */
double number_round_down(double value);

/* Reads a finite decimal, which may have white space around it. Returns false for any other text,
 * including the hexadecimal, "inf" and "nan" that strtod accepts. */
bool number_read(const char *text, double *value);

#endif
