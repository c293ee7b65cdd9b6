/* Chooses backgrounds and accents that contrast with the colours around them, for specs that leave
 * those open. Contrast is measured by oklab_contrast: 0 for equal colours, 1 for black on white. */
#ifndef COLOR_CONTRAST_H
#define COLOR_CONTRAST_H

#include "color/oklab.h"

#include <stdbool.h>
#include <stddef.h>

/* With at least this contrast, a motif stands out from its background. */
#define CONTRAST_CLEAR 0.15

/* With less than this, a motif is hard to see. */
#define CONTRAST_FAINT 0.1

/* A background on which all `colors` stand out, or else the one on which the faintest of them does
 * best. `preferred`, if it is not NULL, is tried first. */
rgba contrast_background(const oklab *colors, size_t count, const rgba *preferred);

/* An accent (a second colour, for details) for `main`. It is the first of `colors`, counting round
 * from the index `start`, that is much lighter or darker. If none is, it is a tint or a shade of
 * `main`, whichever shows better on both `main` and `background`. */
rgba contrast_accent(oklab main, const oklab *colors, size_t count, size_t start, oklab background);

#endif
