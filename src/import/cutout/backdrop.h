/* The opaque sheet behind a piece of art, and the art without it. */
#ifndef IMPORT_CUTOUT_BACKDROP_H
#define IMPORT_CUTOUT_BACKDROP_H

#include "drawing/mark.h"

typedef struct lifted_art {
    mark *filled; /* in a bitmap, what the art encloses of the backdrop's colour is still there */
    mark *open;   /* and here it is not; may be the same marks */
    rgba backdrop;
} lifted_art;

/* Returns false if there is no backdrop, or nothing on it. `lossy` allows for JPEG's noise. */
bool backdrop_lift(mark *marks, bool lossy, lifted_art *art);

/* The same for one bitmap mark. */
bool backdrop_lift_bitmap(const mark *image, bool lossy, lifted_art *art);

/* Plain white, which is seldom meant as part of the art. */
static inline bool backdrop_is_paper(rgba color) {
    return color_difference(color, (rgba)RGBA_HEX(0xffffff)) <= 20;
}

void lifted_art_clear(lifted_art *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lifted_art, lifted_art_clear)

#endif
