/* A printer's ICC output profile, and the conversion from sRGB to its inks. */
#ifndef RENDER_CMYK_PROFILE_H
#define RENDER_CMYK_PROFILE_H

#include "base/error.h"

typedef struct cmyk_profile {
    GBytes *file;    /* as it came, for a picture to carry */
    char *name;      /* its own description, such as "FOGRA39L Coated"; or "" */
    void *transform; /* of Little CMS */
} cmyk_profile;

/* Whether a file starts as ICC profiles of every kind do. No picture and no stored asset does. */
bool icc_profile_recognize(const void *bytes, size_t size);

/* Fails unless the bytes are a whole CMYK output profile. Free it with cmyk_profile_free. */
cmyk_profile *cmyk_profile_new(const void *bytes, size_t size, gasket_error *error);
void cmyk_profile_free(cmyk_profile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmyk_profile, cmyk_profile_free)

/* Converts opaque 0xAARRGGBB pixels to the bytes C, M, Y and K, in which 0 is no ink. Threads may
 * share a profile. */
void cmyk_profile_convert(const cmyk_profile *self, const uint32_t *pixels, size_t count,
                          uint8_t *out);

#endif
