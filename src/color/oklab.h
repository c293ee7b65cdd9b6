/* Björn Ottosson's Oklab colour space, in which equal distances look about equally different. That
 * makes it the place to blend colours and to measure their contrast. */
#ifndef COLOR_OKLAB_H
#define COLOR_OKLAB_H

#include "base/color_space.h"

typedef struct oklab {
    double lightness; /* from 0 for black to 1 for white */
    double a;         /* from green (negative) to red (positive) */
    double b;         /* from blue (negative) to yellow (positive) */
    double alpha;     /* from 0 to 1; not premultiplied */
} oklab;

oklab oklab_from_rgba(rgba color);

/* A colour outside the sRGB gamut keeps its lightness and hue, and loses chroma until it fits. */
rgba oklab_to_rgba(oklab color);

/* Interpolates linearly: a `share` of 0 gives `from`, and 1 gives `to`. */
oklab oklab_mix(oklab from, oklab to, double share);

/* Lightness as it looks beside white, from 0 to 1. The darkest colours are closer together in tone
 * than in `lightness`, since on a page they all pass for black. */
double oklab_tone(oklab color);
double oklab_lightness_of_tone(double tone);

/* How colourful it is: 0 for a grey, and about 0.3 at the most in sRGB. */
double oklab_chroma(oklab color);

/* How well one colour shows on another: 0 not at all, 1 for black on white. Alpha is ignored. */
double oklab_contrast(oklab first, oklab second);

#endif
