/* Chooses backgrounds and accents by their contrast in Oklab, on a scale from 0 for equal colours
 * to 1 for black on white.
 *
 * The numbers here are matters of taste, not fitted to data. tests/unit/color_scheme_test.c checks
 * what they must achieve: that any colour gets a background and an accent that show. */
#include "color/contrast.h"

#include "base/maths.h"

#include <glib.h>

/* The search for a background stops at one that gives every colour this much contrast. */
#define CONTRAST_AMPLE 0.22

/* How much lighter or darker than the main colour another must be, to serve as its accent. Tone is
 * lightness from 0 to 1, with the darkest colours brought closer together. */
#define ACCENT_MIN_TONE_DIFFERENCE 0.21

/* A tint is lighter than the main colour and paler, within a range of lightness. */
#define TINT_LIGHTNESS_INCREASE 0.3
#define TINT_MIN_LIGHTNESS 0.7
#define TINT_MAX_LIGHTNESS 0.96
#define TINT_CHROMA_FACTOR 0.5

/* A shade is darker. That of a pastel, which has little chroma, would be drab without more. */
#define SHADE_LIGHTNESS_DECREASE 0.27
#define SHADE_MIN_LIGHTNESS 0.2
#define SHADE_MAX_LIGHTNESS 0.66
#define PASTEL_MAX_CHROMA 0.08
#define PASTEL_SHADE_CHROMA_FACTOR 1.8

/* In order of preference. The middle tones are for art that has both black and white in it. */
static const rgba CANDIDATE_BACKGROUNDS[] = {
    RGBA_HEX(0xfaf6ec), /* off-white */
    RGBA_HEX(0x191d29), /* blue-black */
    RGBA_HEX(0x8bb8cb), /* sky blue */
    RGBA_HEX(0x27697a), /* petrol blue */
    RGBA_HEX(0xcdb693), /* sand */
    RGBA_HEX(0x7784a0), /* slate */
};

/* The lowest contrast of any of `colors` with the background. Transparent ones do not count. */
static double find_min_contrast(const oklab *colors, size_t count, rgba background) {
    oklab converted = oklab_from_rgba(background);
    double min_contrast = 1;
    for (size_t i = 0; i < count; i++) {
        if (colors[i].alpha > 0) {
            min_contrast = maths_min(min_contrast, oklab_contrast(colors[i], converted));
        }
    }
    return min_contrast;
}

rgba contrast_background(const oklab *colors, size_t count, const rgba *preferred) {
    rgba best = preferred ? *preferred : CANDIDATE_BACKGROUNDS[0];
    double best_contrast = find_min_contrast(colors, count, best);
    if (preferred && best_contrast >= CONTRAST_CLEAR) {
        return best;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(CANDIDATE_BACKGROUNDS); i++) {
        if (best_contrast >= CONTRAST_AMPLE) {
            break;
        }
        double contrast = find_min_contrast(colors, count, CANDIDATE_BACKGROUNDS[i]);
        if (contrast > best_contrast) {
            best = CANDIDATE_BACKGROUNDS[i];
            best_contrast = contrast;
        }
    }
    return best;
}

/* How well an accent shows. It needs only half the contrast with the background that it needs with
 * the main colour. */
static double score_accent(oklab accent, oklab main, oklab background) {
    double on_background = background.alpha > 0 ? oklab_contrast(accent, background) : 1;
    return maths_min(oklab_contrast(accent, main), 2 * on_background);
}

static oklab make_tint(oklab color) {
    return (oklab){
        .lightness = maths_clamp(color.lightness + TINT_LIGHTNESS_INCREASE, TINT_MIN_LIGHTNESS,
                                 TINT_MAX_LIGHTNESS),
        .a = color.a * TINT_CHROMA_FACTOR,
        .b = color.b * TINT_CHROMA_FACTOR,
        .alpha = color.alpha,
    };
}

static oklab make_shade(oklab color) {
    double chroma_factor = oklab_chroma(color) < PASTEL_MAX_CHROMA ? PASTEL_SHADE_CHROMA_FACTOR : 1;
    return (oklab){
        .lightness = maths_clamp(color.lightness - SHADE_LIGHTNESS_DECREASE, SHADE_MIN_LIGHTNESS,
                                 SHADE_MAX_LIGHTNESS),
        .a = color.a * chroma_factor,
        .b = color.b * chroma_factor,
        .alpha = color.alpha,
    };
}

rgba contrast_accent(oklab main, const oklab *colors, size_t count, size_t start,
                     oklab background) {
    for (size_t i = 0; i < count; i++) {
        oklab candidate = colors[(start + i) % count];
        if (candidate.alpha == main.alpha &&
            fabs(oklab_tone(candidate) - oklab_tone(main)) >= ACCENT_MIN_TONE_DIFFERENCE) {
            return oklab_to_rgba(candidate);
        }
    }
    oklab tint = make_tint(main);
    oklab shade = make_shade(main);
    if (score_accent(tint, main, background) >= score_accent(shade, main, background)) {
        return oklab_to_rgba(tint);
    }
    return oklab_to_rgba(shade);
}
