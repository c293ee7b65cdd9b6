/* Fuzzes the readers of uploaded bitmaps. Any bytes must either be refused with a proper error, or
 * give pixels that are within the limit. */
#include "fuzz/fuzz.h"
#include "import/bitmap/bitmap_file.h"
#include "import/bitmap/pixel_art.h"

enum { FUZZ_MAX_PIXELS = 100000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!bitmap_file_format(data, size)) {
        return 0;
    }
    gasket_error error = {0};
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_auto(decoded_bitmap) decoded = {0};
    if (!bitmap_file_decode(&decoded, data, size, FUZZ_MAX_PIXELS, warnings, &error)) {
        return check_refusal(&error);
    }
    g_assert_cmpuint(pixels_count(decoded.image), <=, FUZZ_MAX_PIXELS);
    is_pixel_art(decoded.image);
    return 0;
}
