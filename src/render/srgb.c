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

    /* In place of the present moment, so that a picture's bytes never change. */
    cmsDateTimeNumber date = {GUINT16_TO_BE(2000), GUINT16_TO_BE(1), GUINT16_TO_BE(1), 0, 0, 0};
    memcpy(bytes->str + offsetof(cmsICCHeader, date), &date, sizeof date);
    return bytes;
}
