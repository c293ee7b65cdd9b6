/* Finding and removing the backdrop of an upload: the opaque area behind its artwork, which would
 * otherwise make its outline a rectangle. */
#ifndef IMPORT_CUTOUT_BACKDROP_H
#define IMPORT_CUTOUT_BACKDROP_H

#include "import/cutout/foreground.h"

/* The marks that are left without it, which the caller clears. `is_lossy` allows for noise like
 * JPEG's. Adds to `warnings` what was dropped, besides the backdrop. */
foreground backdrop_remove(mark *marks, bool is_lossy, GPtrArray *warnings);

#endif
