/* Recolours a bitmap, given what becomes of the few colours that it is chiefly made of. A pixel
 * that is a blend of two of those, as on an anti-aliased edge or in a gradient, becomes the same
 * blend of their new colours. So edges get no fringe of the old ones. */
#ifndef DRAWING_PIXEL_RECOLOR_H
#define DRAWING_PIXEL_RECOLOR_H

#include "drawing/pixels.h"

typedef struct color_change {
    rgba from; /* opaque */
    rgba to;   /* its alpha multiplies a pixel's */
} color_change;

/* The dot product of the vectors in the RGB cube from `origin` to `p` and to `q`. */
static inline double color_dot(rgba origin, rgba p, rgba q) {
    return (p.r - origin.r) * (q.r - origin.r) + (p.g - origin.g) * (q.g - origin.g) +
           (p.b - origin.b) * (q.b - origin.b);
}

typedef struct pixel_recoloring pixel_recoloring;

/* It borrows `changes`. The caller frees it with g_free. */
pixel_recoloring *pixel_recoloring_new(const color_change *changes, size_t count);

/* New pixels, which the caller frees with g_free, or NULL if they would equal `source`. */
pixels *pixel_recoloring_apply(pixel_recoloring *self, const pixels *source);

#endif
