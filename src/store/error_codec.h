/* A gasket_error as text: the form in which a failed job stores it, and a worker sends it. */
#ifndef STORE_ERROR_CODEC_H
#define STORE_ERROR_CODEC_H

#include "base/error.h"

/* The caller frees the text. */
char *error_encode(const gasket_error *error);

/* Fills in `error` from the text, or as GASKET_INTERNAL if the text is damaged. */
void error_decode(const void *text, size_t size, gasket_error *error);

#endif
