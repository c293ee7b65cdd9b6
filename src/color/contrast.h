/* The colours that a spec leaves open, chosen so that everything shows. */
#ifndef COLOR_CONTRAST_H
#define COLOR_CONTRAST_H

#include "color/oklab.h"

#include <stdbool.h>
#include <stddef.h>

/* The least oklab_contrast at which a motif stands out. */
#define CONTRAST_CLEAR 0.15

/* Below this it is hard to make out. */
#define CONTRAST_FAINT 0.1

/* A ground on which all `colors` stand out, or else the one on which they do best. `preferred`, if
 * it is not NULL, is tried first. */
rgba contrast_background(const oklab *colors, size_t count, const rgba *preferred);

/* An accent for `main`: the first of `colors`, going round from number `start`, that is much
 * lighter or darker; failing that a tint or a shade of `main` that also shows on `background`. */
rgba contrast_accent(oklab main, const oklab *colors, size_t count, size_t start, oklab background);

#endif
