/* Converting a bitmap's colours to sRGB by its ICC profile, with lcms2. */
#ifndef IMPORT_BITMAP_COLOR_PROFILE_H
#define IMPORT_BITMAP_COLOR_PROFILE_H

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <lcms2.h>
#include <stdbool.h>

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(cmsHTRANSFORM, cmsDeleteTransform, NULL)

/* A new conversion from pixels in lcms2's format `from` to sRGB in the format `to`. NULL if the
 * profile is NULL, damaged, or for another kind of colour than `from`. */
cmsHTRANSFORM srgb_conversion_new(GBytes *profile, cmsUInt32Number from, cmsUInt32Number to);

/* Converts RGB or grey pixels in place. Returns false if the profile is for neither. */
bool color_profile_apply(GBytes *profile, GdkPixbuf *pixbuf);

/* A new profile for wide-gamut colour primaries, by their number in ITU-T H.273, as AVIF and HEIC
 * may give them in place of a profile. NULL for any others, which are close to sRGB's. */
GBytes *color_profile_for_primaries(unsigned number);

#endif
