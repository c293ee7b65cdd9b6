#include "color/oklab.h"

#include "base/maths.h"

#include <stdbool.h>

#define HUE_WEIGHT 0.7
#define JUST_NOTICEABLE 0.02
enum { GAMUT_BISECTIONS = 10 };

typedef struct triple {
    double x, y, z;
} triple;

static const triple RGB_TO_CONES[3] = {{0.4122214708, 0.5363325363, 0.0514459929},
                                       {0.2119034982, 0.6806995451, 0.1073969566},
                                       {0.0883024619, 0.2817188376, 0.6299787005}};
static const triple CONES_TO_LAB[3] = {{0.2104542553, 0.7936177850, -0.0040720468},
                                       {1.9779984951, -2.4285922050, 0.4505937099},
                                       {0.0259040371, 0.7827717662, -0.8086757660}};
static const triple LAB_TO_CONES[3] = {{1, 0.3963377774, 0.2158037573},
                                       {1, -0.1055613458, -0.0638541728},
                                       {1, -0.0894841775, -1.2914855480}};
static const triple CONES_TO_RGB[3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                       {-1.2684380046, 2.6097574011, -0.3413193965},
                                       {-0.0041960863, -0.7034186147, 1.7076147010}};

static double dot(triple p, triple q) {
    return p.x * q.x + p.y * q.y + p.z * q.z;
}

static triple multiply(const triple rows[3], triple p) {
    return (triple){dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)};
}

static triple apply(double (*function)(double), triple p) {
    return (triple){function(p.x), function(p.y), function(p.z)};
}

static double cube(double x) {
    return x * x * x;
}

static double cube_root(double x) {
    return x > 0 ? maths_pow(x, 1.0 / 3) : 0;
}

static double to_light(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : maths_pow((channel + 0.055) / 1.055, 2.4);
}

static double from_light(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * maths_pow(light, 1 / 2.4) - 0.055;
}

uint8_t channel_to_byte(double channel) {
    return (uint8_t)floor(maths_clamp(channel, 0, 1) * 255 + 0.5);
}

static double clip(double light) {
    return maths_clamp(light, 0, 1);
}

static triple lab_from_light(triple light) {
    return multiply(CONES_TO_LAB, apply(cube_root, multiply(RGB_TO_CONES, light)));
}

static triple light_from_lab(triple lab) {
    return multiply(CONES_TO_RGB, apply(cube, multiply(LAB_TO_CONES, lab)));
}

oklab oklab_from_rgba(rgba color) {
    triple channels = {color.r / 255.0, color.g / 255.0, color.b / 255.0};
    triple lab = lab_from_light(apply(to_light, channels));
    return (oklab){lab.x, lab.y, lab.z, color.a / 255.0};
}

static triple scale_chroma(oklab color, double share) {
    return (triple){clip(color.lightness), color.a * share, color.b * share};
}

/* Whether clipping it to sRGB would go unnoticed. A stricter test makes blends jump near blue,
 * where the gamut's edge curves inward. */
static bool is_near_gamut(triple lab) {
    triple light = light_from_lab(lab);
    triple clipped = apply(clip, light);
    if (clipped.x == light.x && clipped.y == light.y && clipped.z == light.z) {
        return true;
    }
    triple shown = lab_from_light(clipped);
    triple apart = {shown.x - lab.x, shown.y - lab.y, shown.z - lab.z};
    return dot(apart, apart) < JUST_NOTICEABLE * JUST_NOTICEABLE;
}

rgba oklab_to_rgba(oklab color) {
    double inside = is_near_gamut(scale_chroma(color, 1)) ? 1 : 0;
    double outside = 1;
    for (int i = 0; i < GAMUT_BISECTIONS && inside < outside; i++) {
        double middle = (inside + outside) / 2;
        if (is_near_gamut(scale_chroma(color, middle))) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    triple channels = apply(from_light, light_from_lab(scale_chroma(color, inside)));
    return (rgba){channel_to_byte(channels.x), channel_to_byte(channels.y),
                  channel_to_byte(channels.z), channel_to_byte(color.alpha)};
}

oklab oklab_mix(oklab from, oklab to, double share) {
    /* As in CSS, each colour weighs by its alpha: fading to `transparent` does not darken. */
    double alpha = from.alpha + (to.alpha - from.alpha) * share;
    double weight = alpha > 0 ? to.alpha * share / alpha : share;
    return (oklab){from.lightness + (to.lightness - from.lightness) * weight,
                   from.a + (to.a - from.a) * weight, from.b + (to.b - from.b) * weight, alpha};
}

/* Ottosson's "toe". Oklab spreads out the darkest tones, which on a page all pass for black. */
double oklab_tone(oklab color) {
    const double k1 = 0.206;
    const double k2 = 0.03;
    double scaled = color.lightness * (1 + k1) / (1 + k2);
    return (scaled - k1 + sqrt((scaled - k1) * (scaled - k1) + 4 * k2 * scaled)) / 2;
}

double oklab_chroma(oklab color) {
    return sqrt(color.a * color.a + color.b * color.b);
}

double oklab_contrast(oklab one, oklab other) {
    triple apart = {oklab_tone(one) - oklab_tone(other), (one.a - other.a) * HUE_WEIGHT,
                    (one.b - other.b) * HUE_WEIGHT};
    return sqrt(dot(apart, apart));
}
