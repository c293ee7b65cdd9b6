/* Cutting the artwork out of a bitmap, whether that was painted on a screen or on paper. */
#ifndef IMPORT_CUTOUT_BITMAP_FOREGROUND_H
#define IMPORT_CUTOUT_BITMAP_FOREGROUND_H

#include "import/cutout/foreground.h"

/* The foreground of a bitmap mark, which the caller clears. `is_lossy` allows for noise like
 * JPEG's. Adds to `warnings` what was dropped, besides the backdrop. */
foreground bitmap_foreground(const mark *image, bool is_lossy, GPtrArray *warnings);

#endif
