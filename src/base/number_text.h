/* Numbers as decimal text. */
#ifndef BASE_NUMBER_TEXT_H
#define BASE_NUMBER_TEXT_H

#include <glib.h>
#include <stdbool.h>

typedef struct number_text {
    char digits[32];
} number_text;

/* The shortest decimal that reads back as `value`, in any locale: 0.1, 5, 1e-07. */
number_text number_write(double value);

/* Reads a finite decimal, which may have spaces around it. */
bool number_read(const char *text, double *value);

#endif
