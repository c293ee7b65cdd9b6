/* Dropping what is in a bitmap by accident: dust, stray pixels, and the dark edge that a scanner or
 * a sheet's shadow leaves. Dots that were drawn stay. */
#ifndef IMPORT_PAPER_SPECKS_H
#define IMPORT_PAPER_SPECKS_H

#include "import/cutout/keyed_image.h"
#include "import/paper/paper.h"

typedef struct dropped_specks {
    unsigned count;
    bool has_edge;
    bool has_grain; /* which specks_drop leaves to the matte */
} dropped_specks;

/* Clears them from both versions of the image. `sheet` is the paper that it was keyed from, or NULL
 * if it had none, as art on transparency has not. */
dropped_specks specks_drop(keyed_image *image, const paper *sheet);

#endif
