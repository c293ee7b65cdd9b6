/* Makes the sRGB ICC profile that TIFF and PDF files embed, with Little CMS. */
#include "render/srgb.h"

#include <lcms2.h>
#include <stddef.h>
#include <string.h>

GString *srgb_profile(void) {
    cmsHPROFILE profile = cmsCreate_sRGBProfile();
    cmsUInt32Number size = 0;
    if (!profile || !cmsSaveProfileToMem(profile, NULL, &size)) {
        g_error("out of memory for the sRGB profile");
    }
    GString *bytes = g_string_set_size(g_string_new(NULL), size);
    cmsSaveProfileToMem(profile, bytes->str, &size);
    cmsCloseProfile(profile);

    /* Little CMS dates a profile with the present moment. A fixed date replaces that, so that a
     * picture has the same bytes whenever it is rendered. */
    cmsDateTimeNumber date = {
        .year = GUINT16_TO_BE(2000), .month = GUINT16_TO_BE(1), .day = GUINT16_TO_BE(1)};
    memcpy(bytes->str + offsetof(cmsICCHeader, date), &date, sizeof date);
    return bytes;
}
