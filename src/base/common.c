/* The library's release number, and its default limits on what one request may ask for. */
#include "gasket/common.h"

#include "base/error.h"

gasket_limits gasket_limits_default(void) {
    return (gasket_limits){
        .spec_bytes = UINT64_C(1) << 20,
        .upload_bytes = UINT64_C(16) << 20,
        .upload_pixels = 50000000,
        .motifs = 5000000,
        .picture_pixels = 1000000000,
        .picture_side = 100000,
    };
}

const char *gasket_version(void) {
    return GASKET_VERSION;
}

bool gasket_error_set(gasket_error *error, gasket_failure failure, const char *code,
                      const char *pointer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return error_set(error, failure, code, pointer, "%s", detail);
}
