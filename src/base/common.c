/* The library's release number, and its default limits on what one request may ask for.
 * `upload_pixels` is the size of a decoded bitmap, and `picture_side` is in pixels. */
#include "gasket/common.h"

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
