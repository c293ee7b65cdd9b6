/* JSON and numbers as text. */
#ifndef BASE_JSON_TEXT_H
#define BASE_JSON_TEXT_H

#include "base/error.h"

typedef struct number_text {
    char digits[32];
} number_text;

/* The shortest decimal that reads back as `value`, in any locale: 0.1, 5, 1e-07. */
number_text number_write(double value);

/* Reads a finite decimal, which may have spaces around it. */
bool number_read(const char *text, double *value);

/* Compact JSON with keys in their order and numbers as number_write gives them, where jansson's own
 * writer turns 1.29 into 1.2900000000000000355. The caller frees it with g_free. */
char *json_text_write(const json_t *value);

#endif
