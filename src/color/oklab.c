/* Conversions between sRGB and Oklab, and measures of colours in Oklab.
 *
 *     sRGB --transfer function--> linear RGB --matrix--> LMS --cube root, matrix--> Oklab
 *
 * LMS is the response of the eye's three kinds of cone. The matrices are those of Björn Ottosson's
 * definition of Oklab. */
#include "color/oklab.h"

#include "base/maths.h"

#include <stdbool.h>

/* In fine detail the eye sees a difference of hue less well than one of lightness, so contrast
 * counts it for less. The value is a judgement, not a fit. */
#define CHROMA_CONTRAST_WEIGHT 0.7

/* The distance in Oklab at which two colours begin to look different, as in CSS's gamut mapping. */
#define JUST_NOTICEABLE_DIFFERENCE 0.02

enum { GAMUT_BISECTIONS = 10 };

/* A colour's three components in any of the spaces above, or a row of a matrix. */
typedef struct color_triple {
    double x, y, z;
} color_triple;

static const color_triple LINEAR_RGB_TO_LMS[3] = {{0.4122214708, 0.5363325363, 0.0514459929},
                                                  {0.2119034982, 0.6806995451, 0.1073969566},
                                                  {0.0883024619, 0.2817188376, 0.6299787005}};
static const color_triple LMS_TO_LAB[3] = {{0.2104542553, 0.7936177850, -0.0040720468},
                                           {1.9779984951, -2.4285922050, 0.4505937099},
                                           {0.0259040371, 0.7827717662, -0.8086757660}};
static const color_triple LAB_TO_LMS[3] = {{1, 0.3963377774, 0.2158037573},
                                           {1, -0.1055613458, -0.0638541728},
                                           {1, -0.0894841775, -1.2914855480}};
static const color_triple LMS_TO_LINEAR_RGB[3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                                  {-1.2684380046, 2.6097574011, -0.3413193965},
                                                  {-0.0041960863, -0.7034186147, 1.7076147010}};

static double dot(color_triple p, color_triple q) {
    return p.x * q.x + p.y * q.y + p.z * q.z;
}

static color_triple multiply(const color_triple rows[3], color_triple p) {
    return (color_triple){dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)};
}

static color_triple map_components(double (*function)(double), color_triple p) {
    return (color_triple){function(p.x), function(p.y), function(p.z)};
}

static double cube(double x) {
    return x * x * x;
}

static double cube_root(double x) {
    return x > 0 ? maths_pow(x, 1.0 / 3) : 0;
}

/* The sRGB transfer function and its inverse, with the constants of that standard. */
static double srgb_to_linear(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : maths_pow((channel + 0.055) / 1.055, 2.4);
}

static double linear_to_srgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * maths_pow(linear, 1 / 2.4) - 0.055;
}

uint8_t channel_to_byte(double channel) {
    return (uint8_t)floor(maths_clamp(channel, 0, 1) * 255 + 0.5);
}

static double clip(double linear) {
    return maths_clamp(linear, 0, 1);
}

static color_triple lab_from_linear_rgb(color_triple linear) {
    return multiply(LMS_TO_LAB, map_components(cube_root, multiply(LINEAR_RGB_TO_LMS, linear)));
}

static color_triple linear_rgb_from_lab(color_triple lab) {
    return multiply(LMS_TO_LINEAR_RGB, map_components(cube, multiply(LAB_TO_LMS, lab)));
}

oklab oklab_from_rgba(rgba color) {
    color_triple channels = {color.r / 255.0, color.g / 255.0, color.b / 255.0};
    color_triple lab = lab_from_linear_rgb(map_components(srgb_to_linear, channels));
    return (oklab){.lightness = lab.x, .a = lab.y, .b = lab.z, .alpha = color.a / 255.0};
}

/* The colour as (L, a, b), with its chroma multiplied by `share` and its lightness clipped. */
static color_triple scale_chroma(oklab color, double share) {
    return (color_triple){clip(color.lightness), color.a * share, color.b * share};
}

/* Whether the colour is in the sRGB gamut, or so near it that clipping would go unnoticed. An exact
 * test would make blends jump near blue, where the gamut's edge curves inward. */
static bool is_near_gamut(color_triple lab) {
    color_triple linear = linear_rgb_from_lab(lab);
    color_triple clipped = map_components(clip, linear);
    if (clipped.x == linear.x && clipped.y == linear.y && clipped.z == linear.z) {
        return true;
    }
    color_triple clipped_lab = lab_from_linear_rgb(clipped);
    color_triple difference = {clipped_lab.x - lab.x, clipped_lab.y - lab.y, clipped_lab.z - lab.z};
    return dot(difference, difference) < JUST_NOTICEABLE_DIFFERENCE * JUST_NOTICEABLE_DIFFERENCE;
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
    color_triple channels = map_components(linear_to_srgb, linear_rgb_from_lab(lab));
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
    return sqrt(dot(difference, difference));
}
