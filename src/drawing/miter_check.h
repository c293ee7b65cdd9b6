/* SVG and PDF hold a corner to the miter limit by its angle before a stroke is stretched, and cairo
 * by its angle after. So cairo can put a spike on a corner that has none, or leave one off. */
#ifndef DRAWING_MITER_CHECK_H
#define DRAWING_MITER_CHECK_H

#include "drawing/mark.h"

/* Whether cairo would get a spike of the stroke wrong that is long enough to see. */
bool miter_is_misjudged(const mark *stroke);

#endif
