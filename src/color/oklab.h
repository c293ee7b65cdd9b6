/* Björn Ottosson's Oklab, in which equal steps look equal, so that blends stay clean. */
#ifndef COLOR_OKLAB_H
#define COLOR_OKLAB_H

#include "base/rgba.h"

/* Lightness runs from 0 to 1, and so does alpha. */
typedef struct oklab {
    double lightness, a, b, alpha;
} oklab;

oklab oklab_from_rgba(rgba color);

/* A colour that sRGB lacks keeps its lightness and hue, and loses chroma. */
rgba oklab_to_rgba(oklab color);

oklab oklab_mix(oklab from, oklab to, double share);

/* Lightness as it looks beside white, from 0 to 1. */
double oklab_tone(oklab color);

/* 0 for a grey, and about 0.3 at the most. */
double oklab_chroma(oklab color);

/* How well one colour shows on another: 0 not at all, 1 for black on white. A difference of hue
 * counts for less than one of lightness, as it does in fine detail. */
double oklab_contrast(oklab one, oklab other);

/* A channel from 0 to 1, rounded to a byte. */
uint8_t channel_to_byte(double channel);

#endif
