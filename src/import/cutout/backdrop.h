/* Finding and removing the backdrop of an upload: the opaque area of one colour behind its artwork,
 * which would otherwise make its outline a rectangle. */
#ifndef IMPORT_CUTOUT_BACKDROP_H
#define IMPORT_CUTOUT_BACKDROP_H

#include "import/cutout/foreground.h"

/* Fills in `result` with the backdrop's colour and the marks that are left without it, in two
 * versions: one keeps the areas of that colour that a bitmap's artwork encloses, and one clears
 * them. Returns false if there is no backdrop or there is nothing else. `result` must start zeroed,
 * and the caller clears it either way. `is_lossy` allows for noise like JPEG's. */
bool backdrop_remove(mark *marks, bool is_lossy, foreground *result);

#endif
