/* Tablets and phones save in Display P3, which looks dull if it is taken for sRGB, and print shops
 * work in CMYK, which looks garish. Colours are converted as design programs do by default:
 * relative colorimetric, with black point compensation. */
#include "import/bitmap/color_profile.h"

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(cmsHPROFILE, cmsCloseProfile, NULL)

cmsHTRANSFORM srgb_conversion_new(GBytes *profile, cmsUInt32Number from, cmsUInt32Number to) {
    if (!profile) {
        return NULL;
    }
    g_auto(cmsHPROFILE) source = cmsOpenProfileFromMem(g_bytes_get_data(profile, NULL),
                                                       (cmsUInt32Number)g_bytes_get_size(profile));
    if (!source) {
        return NULL;
    }
    g_auto(cmsHPROFILE) srgb = cmsCreate_sRGBProfile();
    cmsUInt32Number flags = cmsFLAGS_BLACKPOINTCOMPENSATION;
    if (T_EXTRA(from) == 1 && T_EXTRA(to) == 1) {
        flags |= cmsFLAGS_COPY_ALPHA;
    }
    return cmsCreateTransform(source, from, srgb, to, INTENT_RELATIVE_COLORIMETRIC, flags);
}

bool color_profile_apply(GBytes *profile, GdkPixbuf *pixbuf) {
    cmsUInt32Number rgb = gdk_pixbuf_get_has_alpha(pixbuf) ? TYPE_RGBA_8 : TYPE_RGB_8;
    g_auto(cmsHTRANSFORM) conversion = srgb_conversion_new(profile, rgb, rgb);
    if (!conversion) {
        /* Grey has been decoded to three equal channels, so all but the first are skipped. */
        cmsUInt32Number gray = TYPE_GRAY_8 | EXTRA_SH(T_EXTRA(rgb) + 2);
        conversion = srgb_conversion_new(profile, gray, rgb);
    }
    if (!conversion) {
        return false;
    }
    guchar *row = gdk_pixbuf_get_pixels(pixbuf);
    for (int y = 0; y < gdk_pixbuf_get_height(pixbuf); y++) {
        cmsDoTransform(conversion, row, row, (cmsUInt32Number)gdk_pixbuf_get_width(pixbuf));
        row += gdk_pixbuf_get_rowstride(pixbuf);
    }
    return true;
}

GBytes *color_profile_for_primaries(unsigned number) {
    enum { BT_2020 = 9, DISPLAY_P3 = 12 };
    static const cmsCIExyYTRIPLE BT_2020_XY = {{.708, .292, 1}, {.17, .797, 1}, {.131, .046, 1}};
    static const cmsCIExyYTRIPLE DISPLAY_P3_XY = {{.68, .32, 1}, {.265, .69, 1}, {.15, .06, 1}};
    static const cmsCIExyY D65 = {0.3127, 0.329, 1};
    if (number != BT_2020 && number != DISPLAY_P3) {
        return NULL;
    }
    g_auto(cmsHPROFILE) srgb = cmsCreate_sRGBProfile();
    cmsToneCurve *curve = cmsReadTag(srgb, cmsSigRedTRCTag);
    g_auto(cmsHPROFILE) profile =
        cmsCreateRGBProfile(&D65, number == BT_2020 ? &BT_2020_XY : &DISPLAY_P3_XY,
                            (cmsToneCurve *[]){curve, curve, curve});
    cmsUInt32Number size = 0;
    cmsSaveProfileToMem(profile, NULL, &size);
    void *bytes = g_malloc(size);
    cmsSaveProfileToMem(profile, bytes, &size);
    return g_bytes_new_take(bytes, size);
}
