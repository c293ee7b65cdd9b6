/* A shade of a colour is a lighter, darker or duller form of it, as a leaf's veins are of its
 * green. Recolouring uses this to keep such colours together. */
#ifndef COLOR_SHADE_H
#define COLOR_SHADE_H

#include "color/oklab.h"

/* 0 for equal colours, up to 1 for shades of each other, and more for unrelated colours. */
double shade_distance(oklab first, oklab second);

/* The colour that is to `to` as `shade` is to `from`. It has the hue of `to`, and the product of
 * the alphas of `shade` and `to`. */
oklab shade_transfer(oklab shade, oklab from, oklab to);

/* A shade of `color` that has about this tone, but is never quite black or white. */
oklab shade_at_tone(oklab color, double tone);

#endif
