/* Encodes an error as a JSON object:
 *
 *     {"failure":"invalid","code":"halted","detail":"...","pointer":"/c","c":1.29,"N":3.0}
 *
 * "pointer" is the JSON pointer of what is wrong in the spec. "c" and "N" are values that would
 * work, suggested after a search has halted; otherwise 0. An error about a picture option or a
 * query parameter has a "parameter" too. This is a stored form, so none of its names may change. */
#include "store/error_codec.h"

#include "base/json.h"

#include <string.h>

static const char *const FAILURE_NAMES[] = {
    [GASKET_OK] = "ok",
    [GASKET_UNREADABLE] = "unreadable",
    [GASKET_INVALID] = "invalid",
    [GASKET_TOO_LARGE] = "too_large",
    [GASKET_NOT_FOUND] = "not_found",
    [GASKET_CONFLICT] = "conflict",
    [GASKET_CANCELED] = "canceled",
    [GASKET_BUSY] = "busy",
    [GASKET_UNAVAILABLE] = "unavailable",
    [GASKET_INTERNAL] = "internal",
};

char *error_encode(const gasket_error *error) {
    g_autoptr(json_t) object = json_object();
    json_object_set_new(object, "failure", json_string(FAILURE_NAMES[error->failure]));
    json_object_set_new(object, "code", json_string(error->code));
    json_object_set_new(object, "detail", json_string(error->detail));
    json_object_set_new(object, "pointer", json_string(error->pointer));
    json_object_set_new(object, "c", json_real(error->suggested_c));
    json_object_set_new(object, "N", json_real(error->suggested_n));
    const char *parameter = gasket_error_parameter(error);
    if (parameter) {
        json_object_set_new(object, "parameter", json_string(parameter));
    }
    return json_dumps(object, JSON_COMPACT);
}

/* An unknown name reads as GASKET_INTERNAL. So does "ok", which is no failure. */
static gasket_failure parse_failure(const char *name) {
    for (gasket_failure failure = GASKET_UNREADABLE; failure < GASKET_INTERNAL; failure++) {
        if (strcmp(name, FAILURE_NAMES[failure]) == 0) {
            return failure;
        }
    }
    return GASKET_INTERNAL;
}

void error_decode(const void *text, size_t size, gasket_error *error) {
    g_autoptr(json_t) object = json_loadb(text, size, 0, NULL);
    const char *failure = json_string_value(json_object_get(object, "failure"));
    const char *code = json_string_value(json_object_get(object, "code"));
    const char *detail = json_string_value(json_object_get(object, "detail"));
    const char *pointer = json_string_value(json_object_get(object, "pointer"));
    const char *parameter = json_string_value(json_object_get(object, "parameter"));
    if (!failure || !code || !detail || !pointer) {
        error_set(error, GASKET_INTERNAL, "internal", NULL, "The reason cannot be read.");
        return;
    }
    error_set(error, parse_failure(failure), code, pointer, "%s", detail);
    if (parameter) {
        error_set_parameter(error, parameter);
    }
    error->suggested_c = json_number_value(json_object_get(object, "c"));
    error->suggested_n = json_number_value(json_object_get(object, "N"));
}
