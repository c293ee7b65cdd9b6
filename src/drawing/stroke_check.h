/* Finding the two kinds of stroke that cairo paints wrongly.
 *
 * - SVG and PDF hold a corner to the miter limit by its angle before a stroke is stretched, and
 *   cairo by its angle after. So it can put a spike on a corner that has none, or leave one off.
 * - cairo strokes a nearly straight curve as one piece, between the pen's positions at its ends. If
 *   a tiny handle points sideways there, the whole line tapers. */
#ifndef DRAWING_STROKE_CHECK_H
#define DRAWING_STROKE_CHECK_H

#include "drawing/mark.h"

/* Whether cairo would get the stroke wrong by enough to see. */
bool stroke_misleads_cairo(const mark *stroke);

#endif
