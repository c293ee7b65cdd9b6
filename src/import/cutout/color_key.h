/* Colour keying: making the plain backdrop of an opaque bitmap transparent, so that the result is
 * as if the artwork had been made on transparency. */
#ifndef IMPORT_CUTOUT_COLOR_KEY_H
#define IMPORT_CUTOUT_COLOR_KEY_H

#include "import/cutout/foreground.h"

/* Fills in `result` with the backdrop's colour and two versions of the bitmap mark without it: one
 * keeps the areas of that colour that the artwork encloses, and one clears them. Returns false if
 * the bitmap is not opaque, has no plain backdrop, or has nothing else. `result` must start zeroed,
 * and the caller clears it either way. `is_lossy` allows for noise like JPEG's. */
bool color_key_bitmap(const mark *image, bool is_lossy, foreground *result);

#endif
