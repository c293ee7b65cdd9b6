/* The one way to report a failure, from the parsers up to HTTP and the command line. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "gasket/common.h"

#include <glib.h>

/* Fills in `error`, which may be NULL, and returns false. `pointer` may be NULL. */
bool error_set(gasket_error *error, gasket_failure failure, const char *code, const char *pointer,
               const char *format, ...) G_GNUC_PRINTF(5, 6);

/* The commonest failure: a readable value that is wrong. Returns false. */
#define error_invalid(error, pointer, ...) \
    error_set(error, GASKET_INVALID, "invalid_value", pointer, __VA_ARGS__)

/* Records which picture option or query parameter an error is about, for gasket_error_parameter.
 * Call it after error_set. An error that has a JSON pointer is left as it is. Returns false. */
bool error_set_parameter(gasket_error *error, const char *parameter);

/* For work that a monitor has canceled. Returns false. */
bool error_canceled(gasket_error *error);

#endif
