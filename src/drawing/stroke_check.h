/* Finding the strokes that cairo paints wrongly. */
#ifndef DRAWING_STROKE_CHECK_H
#define DRAWING_STROKE_CHECK_H

#include "drawing/mark.h"

/* Whether cairo would get the stroke wrong by enough to see. */
bool stroke_misleads_cairo(const mark *stroke);

#endif
