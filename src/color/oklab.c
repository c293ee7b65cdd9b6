/* Measures and blends of colours in Oklab, and fitting them into sRGB. */
#include "color/oklab.h"

#include "base/maths.h"

#include <stdbool.h>

/* In fine detail the eye sees a difference of hue less well than one of lightness, so contrast
 * counts it for less. The value is a judgement, not a fit. */
#define CHROMA_CONTRAST_WEIGHT 0.7

/* The distance in Oklab at which two colours begin to look different, as in CSS's gamut mapping. */
#define JUST_NOTICEABLE_DIFFERENCE 0.02

enum { GAMUT_BISECTIONS = 10 };

static double clip(double linear) {
    return maths_clamp(linear, 0, 1);
}

oklab oklab_from_rgba(rgba color) {
    color_triple channels = {color.r / 255.0, color.g / 255.0, color.b / 255.0};
    color_triple lab = oklab_triple_from_linear(triple_map(srgb_to_linear, channels));
    return (oklab){.lightness = lab.x, .a = lab.y, .b = lab.z, .alpha = color.a / 255.0};
}

/* The colour as (L, a, b), with its chroma multiplied by `share` and its lightness clipped. */
static color_triple scale_chroma(oklab color, double share) {
    return (color_triple){clip(color.lightness), color.a * share, color.b * share};
}

/* Whether the colour is in the sRGB gamut, or so near it that clipping would go unnoticed. An exact
 * test would make blends jump near blue, where the gamut's edge curves inward. */
static bool is_near_gamut(color_triple lab) {
    color_triple linear = oklab_triple_to_linear(lab);
    color_triple clipped = triple_map(clip, linear);
    if (clipped.x == linear.x && clipped.y == linear.y && clipped.z == linear.z) {
        return true;
    }
    color_triple clipped_lab = oklab_triple_from_linear(clipped);
    color_triple difference = {clipped_lab.x - lab.x, clipped_lab.y - lab.y, clipped_lab.z - lab.z};
    return triple_dot(difference, difference) <
           JUST_NOTICEABLE_DIFFERENCE * JUST_NOTICEABLE_DIFFERENCE;
}

/* The largest share of the colour's chroma, up to 1, that sRGB can show. */
static double find_chroma_share(oklab color) {
    if (is_near_gamut(scale_chroma(color, 1))) {
        return 1;
    }
    double inside = 0;
    double outside = 1;
    for (int i = 0; i < GAMUT_BISECTIONS; i++) {
        double middle = (inside + outside) / 2;
        if (is_near_gamut(scale_chroma(color, middle))) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    return inside;
}

rgba oklab_to_rgba(oklab color) {
    color_triple lab = scale_chroma(color, find_chroma_share(color));
    color_triple channels = triple_map(linear_to_srgb, oklab_triple_to_linear(lab));
    return (rgba){channel_to_byte(channels.x), channel_to_byte(channels.y),
                  channel_to_byte(channels.z), channel_to_byte(color.alpha)};
}

oklab oklab_mix(oklab from, oklab to, double share) {
    /* As in CSS, colours are weighted by alpha, so a fade to `transparent` does not darken. */
    double alpha = from.alpha + (to.alpha - from.alpha) * share;
    double weight = alpha > 0 ? to.alpha * share / alpha : share;
    return (oklab){
        .lightness = from.lightness + (to.lightness - from.lightness) * weight,
        .a = from.a + (to.a - from.a) * weight,
        .b = from.b + (to.b - from.b) * weight,
        .alpha = alpha,
    };
}

/* Ottosson's "toe" function, with his constants. Oklab's lightness spreads out the darkest colours,
 * which beside white all pass for black, and this compresses them. */
#define TOE_K1 0.206
#define TOE_K2 0.03

double oklab_tone(oklab color) {
    double scaled = color.lightness * (1 + TOE_K1) / (1 + TOE_K2);
    return (scaled - TOE_K1 + sqrt((scaled - TOE_K1) * (scaled - TOE_K1) + 4 * TOE_K2 * scaled)) /
           2;
}

double oklab_lightness_of_tone(double tone) {
    return tone * (tone + TOE_K1) / (tone + TOE_K2) * (1 + TOE_K2) / (1 + TOE_K1);
}

double oklab_chroma(oklab color) {
    return sqrt(color.a * color.a + color.b * color.b);
}

double oklab_contrast(oklab first, oklab second) {
    color_triple difference = {oklab_tone(first) - oklab_tone(second),
                               (first.a - second.a) * CHROMA_CONTRAST_WEIGHT,
                               (first.b - second.b) * CHROMA_CONTRAST_WEIGHT};
    return sqrt(triple_dot(difference, difference));
}
