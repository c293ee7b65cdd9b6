/* The one way to report a failure, from the parsers up to HTTP and the command line.
 *
 * A function that can fail takes a `gasket_error *` as its last parameter. On failure it fills that
 * in and returns false or NULL. The caller owns the struct, which holds no allocation, and may pass
 * NULL to ignore the details. The functions here all return false, so that a failing function can
 * end with `return error_set(...)`. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "gasket/common.h"

#include <glib.h>

/* The library's short name for gasket_error_set(error, failure, code, pointer, format, ...), which
 * overwrites `error` unless that is NULL.
 *
 *     failure   the broad class, which decides the HTTP status
 *     code      a stable word for programs, such as "unknown_field"
 *     pointer   the JSON pointer of the part of the spec at fault, such as "/motif/0", or NULL
 *     format    sentences for a person, which say what is wrong and what to change
 *
 * Text that does not fit is cut short. The arguments may point into `error` itself. */
#define error_set gasket_error_set

/* The commonest failure: a value that could be read, but is wrong. */
#define error_invalid(error, pointer, ...) \
    error_set(error, GASKET_INVALID, "invalid_value", pointer, __VA_ARGS__)

/* Two fields that are each valid, but contradict each other. */
#define error_conflicting_fields(error, pointer, ...) \
    error_set(error, GASKET_INVALID, "conflicting_fields", pointer, __VA_ARGS__)

/* Records which picture option or query parameter an error is about, which the public
 * gasket_error_parameter then returns. Call it after error_set. An error that has a JSON pointer is
 * left as it is. */
bool error_set_parameter(gasket_error *error, const char *parameter);

/* The failure of work that its caller has canceled. */
bool error_canceled(gasket_error *error);

#endif
