/* Recolouring marks. Both functions return a new tree, which the caller releases. */
#ifndef DRAWING_MARK_TINT_H
#define DRAWING_MARK_TINT_H

#include "drawing/mark.h"

/* The same marks in white, each keeping its alpha, for use as a mask. SVG masks by luminance times
 * alpha, so white leaves just the alpha. */
mark *mark_whiten(const mark *self);

/* The same marks, tinted: their brush is BRUSH_TINT, a colour that is given only when they are
 * painted. `tone` is the lightness, from 0 to 255, that becomes that pure colour; what is lighter
 * or darker is shaded with white or black. If it is negative, nothing is shaded. */
mark *mark_tint(const mark *self, int tone);

#endif
