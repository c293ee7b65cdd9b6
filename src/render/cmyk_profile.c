/* Reads an ICC output profile, and converts with it, by Little CMS. The intent is relative
 * colorimetric with black point compensation: colours that the press can reach are kept, white is
 * bare paper, and shadows keep their detail. */
#include "render/cmyk_profile.h"

#include <lcms2.h>
#include <string.h>

/* A JPEG has room for little more. A press's profile takes a few megabytes. */
enum { CMYK_PROFILE_MAX_BYTES = 15 << 20 };

enum { CMYK_PROFILE_NAME_SIZE = 128 };

#define CAIRO_PIXEL_TYPE (G_BYTE_ORDER == G_LITTLE_ENDIAN ? TYPE_BGRA_8 : TYPE_ARGB_8)

/* A header starts with the file's size, high byte first, and has a signature further on. */
bool icc_profile_recognize(const void *bytes, size_t size) {
    const char *header = bytes;
    return size >= sizeof(cmsICCHeader) && header[0] == 0 &&
           memcmp(header + offsetof(cmsICCHeader, magic), "acsp", 4) == 0;
}

static bool refuse_damaged_profile(gasket_error *error) {
    return error_set(error, GASKET_UNREADABLE, "unreadable_profile", NULL,
                     "The ICC profile is damaged or cut short. Ask the printer for it again.");
}

static bool check_profile_header(const void *bytes, size_t size, gasket_error *error) {
    if (size > CMYK_PROFILE_MAX_BYTES) {
        return error_set(
            error, GASKET_TOO_LARGE, "upload_too_large", NULL,
            "An ICC profile may have %d MiB at most. Ask the printer for a smaller one.",
            CMYK_PROFILE_MAX_BYTES >> 20);
    }
    if (!icc_profile_recognize(bytes, size)) {
        return error_set(error, GASKET_INVALID, "not_a_profile", NULL,
                         "`profile` names something other than an ICC profile. Give the printer's "
                         ".icc or .icm file.");
    }
    cmsICCHeader header;
    memcpy(&header, bytes, sizeof header);
    if (GUINT32_FROM_BE(header.size) > size) {
        return refuse_damaged_profile(error);
    }
    if (GUINT32_FROM_BE(header.deviceClass) != cmsSigOutputClass ||
        GUINT32_FROM_BE(header.colorSpace) != cmsSigCmykData) {
        return error_set(error, GASKET_INVALID, "unsupported_profile", NULL,
                         "The ICC profile is not a CMYK output profile. Ask the printer for that "
                         "of the press. If the printer takes RGB, leave `profile` out.");
    }
    return true;
}

static char *read_profile_name(cmsHPROFILE profile) {
    char name[CMYK_PROFILE_NAME_SIZE] = "";
    cmsGetProfileInfoASCII(profile, cmsInfoDescription, "en", "US", name, sizeof name - 1);
    return g_utf8_make_valid(name, -1);
}

cmyk_profile *cmyk_profile_new(const void *bytes, size_t size, gasket_error *error) {
    if (!check_profile_header(bytes, size, error)) {
        return NULL;
    }
    g_autoptr(cmyk_profile) self = g_new0(cmyk_profile, 1);
    cmsHPROFILE press = cmsOpenProfileFromMem(bytes, (cmsUInt32Number)size);
    if (press) {
        cmsHPROFILE srgb = cmsCreate_sRGBProfile();
        self->name = read_profile_name(press);
        self->transform =
            cmsCreateTransform(srgb, CAIRO_PIXEL_TYPE, press, TYPE_CMYK_8,
                               INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_BLACKPOINTCOMPENSATION);
        cmsCloseProfile(srgb);
        cmsCloseProfile(press);
    }
    if (!self->transform) {
        refuse_damaged_profile(error);
        return NULL;
    }
    self->file = g_bytes_new(bytes, size);
    return g_steal_pointer(&self);
}

void cmyk_profile_free(cmyk_profile *self) {
    if (!self) {
        return;
    }
    g_clear_pointer(&self->transform, cmsDeleteTransform);
    g_bytes_unref(self->file);
    g_free(self->name);
    g_free(self);
}

/* Flat art is mostly long runs of one colour, so each run is converted once. */
void cmyk_profile_convert(const cmyk_profile *self, const uint32_t *pixels, size_t count,
                          uint8_t *out) {
    uint8_t inks[4];
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || pixels[i] != pixels[i - 1]) {
            cmsDoTransform(self->transform, &pixels[i], inks, 1);
        }
        memcpy(out + i * sizeof inks, inks, sizeof inks);
    }
}
