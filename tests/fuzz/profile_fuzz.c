/* Fuzzes the reader of ICC profiles. Any bytes must either be refused with a proper error, or give
 * a profile that has a printable name and converts pixels. */
#include "fuzz/fuzz.h"
#include "render/cmyk_profile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    gasket_error error = {0};
    g_autoptr(cmyk_profile) profile = cmyk_profile_new(data, size, &error);
    if (!profile) {
        return check_refusal(&error);
    }
    g_assert_true(g_utf8_validate(profile->name, -1, NULL));
    const uint32_t pixels[] = {0xff000000, 0xffffffff, 0xffffffff, 0xff20c080};
    uint8_t inks[sizeof pixels];
    cmyk_profile_convert(profile, pixels, G_N_ELEMENTS(pixels), inks);
    return 0;
}
