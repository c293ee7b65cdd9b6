/* Fills in a gasket_error, whose strings are fixed-size arrays that must hold valid UTF-8. */
#include "base/error.h"

#include <stdarg.h>
#include <string.h>

/* Copies as many whole characters of `text` as fit in `size` bytes. The text may quote anything
 * that a user sent, so bytes that are not UTF-8 become replacement characters. */
static void copy_text(char *destination, size_t size, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *end = NULL; /* of the last character that fits whole */
    g_utf8_validate(valid, (gssize)MIN(strlen(valid), size - 1), &end);
    g_strlcpy(destination, valid, (size_t)(end - valid) + 1);
}

bool gasket_error_set(gasket_error *error, gasket_failure failure, const char *code,
                      const char *pointer, const char *format, ...) {
    if (!error) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    /* Built in a local variable, because the arguments may point into `error`. */
    gasket_error result = {.failure = failure};
    copy_text(result.code, sizeof result.code, code);
    copy_text(result.detail, sizeof result.detail, detail);
    copy_text(result.pointer, sizeof result.pointer, pointer ? pointer : "");
    *error = result;
    return false;
}

/* Callers allocate gasket_error, so it cannot gain a member without breaking them. An error is
 * about either a value in a spec or a parameter (a picture option, or one in a URL's query), so the
 * parameter's name is kept in `pointer`, after an empty string:
 *
 *     a value in a spec    "/motif/0\0"
 *     a parameter          "\0width\0"
 */
bool error_set_parameter(gasket_error *error, const char *parameter) {
    if (error && error->pointer[0] == '\0') {
        copy_text(error->pointer + 1, sizeof error->pointer - 1, parameter);
    }
    return false;
}

const char *gasket_error_parameter(const gasket_error *error) {
    const char *name = error->pointer + 1;
    bool is_named = error->pointer[0] == '\0' && name[0] != '\0';
    /* A caller's own callback may have filled in the error, and left these bytes unterminated. */
    return is_named && memchr(name, '\0', sizeof error->pointer - 1) ? name : NULL;
}

bool error_canceled(gasket_error *error) {
    return error_set(error, GASKET_CANCELED, "canceled", NULL, "The work was canceled.");
}
