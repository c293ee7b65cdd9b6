/* Made-up scans and photographs of art on paper, whose true alpha is known. */
#ifndef SUPPORT_SCANS_H
#define SUPPORT_SCANS_H

#include "drawing/pixels.h"

enum { SCAN_SIDE = 560 }; /* pixels */

/* All zeros, but for `paper` and `strength`, give a clean scan. Shares are of the picture's side.
 */
typedef struct scan_settings {
    rgba paper;
    double strength; /* of the paint: 1 is as drawn, and 0.25 a pale wash */
    int softness;    /* the radius, in pixels, by which the art is blurred */
    double grain;    /* the deviation of the paper's brightness, as a share of it */
    int dust_count;
    bool has_dark_edge;

    rgba table;  /* if it is opaque, the sheet lies on it */
    double tilt; /* of the sheet and its art, in turns */

    vec2 falloff;    /* the share of the light that is lost across and down the picture */
    double vignette; /* the share that is lost in the corners */
    double shadow;   /* the share that is lost in the shadow of a hand */
    vec2 shadow_center;
    double shadow_softness;
    double warmth; /* the share of blue that the light lacks */
    guint32 seed;
} scan_settings;

/* Papers, lights, shadows, tables and tilts at random. */
scan_settings scan_settings_random(guint32 seed);

/* The art of an SVG, on transparency, where it lies in the scan. The caller frees it. */
pixels *scan_art(const char *svg, const scan_settings *settings);

/* A JPEG of that art on paper. The caller releases it. */
GBytes *scan_make(const pixels *art, const scan_settings *settings);

#endif
