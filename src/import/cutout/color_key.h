/* Colour keying: making the plain backdrop of an opaque bitmap transparent, so that the result is
 * as if the artwork had been made on transparency. */
#ifndef IMPORT_CUTOUT_COLOR_KEY_H
#define IMPORT_CUTOUT_COLOR_KEY_H

#include "import/cutout/keyed_image.h"

/* The caller clears the result, which has no pixels if there is no plain backdrop. `is_lossy`
 * allows for noise like JPEG's. */
keyed_image color_key(const pixels *source, bool is_lossy);

#endif
