/* Names and numbers, read and written by the rules that specs and picture options follow. A program
 * that takes options of its own can use these to be as forgiving, and to word its messages alike.
 * Nothing here depends on the locale. */
#ifndef GASKET_SYNTAX_H
#define GASKET_SYNTAX_H

#include "gasket/common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether `text` spells `name`. Letter case and surrounding spaces are ignored, and space, hyphen
 * and underscore count as the same. */
bool gasket_name_matches(const char *text, const char *name);

/* The one of `names` that the fewest typing errors would turn into `text`, or NULL if there are no
 * names. The list ends with NULL. */
const char *gasket_name_nearest(const char *text, const char *const *names);

/* Reads a finite decimal number, which may have spaces around it. Returns false for other text. */
bool gasket_number_parse(const char *text, double *value);

/* Enough bytes for any number that gasket_number_format writes. */
enum { GASKET_NUMBER_SIZE = 32 };

/* Writes a short decimal that reads back as exactly `value`, and returns `buffer`. */
char *gasket_number_format(double value, char buffer[GASKET_NUMBER_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
