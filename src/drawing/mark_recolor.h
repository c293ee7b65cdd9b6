/* Replaces the colours of marks by others. Vectors stay vectors. */
#ifndef DRAWING_MARK_RECOLOR_H
#define DRAWING_MARK_RECOLOR_H

#include "drawing/mark.h"
#include "drawing/pixel_recolor.h"

typedef struct mark_recoloring {
    /* Gives the new colour of a fill, a stroke or a gradient's stop. */
    rgba (*replace)(rgba color, const void *context);
    const void *context;
    /* For bitmaps: the colours that they are chiefly made of, and what becomes of each. */
    const color_change *changes;
    size_t change_count;
} mark_recoloring;

/* White or black that is more opaque than this hides too much to be shading. */
enum { MAX_SHADING_COLOR_ALPHA = 0xb0 };

static inline bool color_is_black_or_white(rgba color) {
    return color.r == color.g && color.g == color.b && (color.r == 0 || color.r == 0xff);
}

/* Whether a colour is translucent white or black. Such paint lightens or darkens what is below it,
 * and so suits any colours. */
static inline bool color_is_shading(rgba color) {
    return color.a <= MAX_SHADING_COLOR_ALPHA && color_is_black_or_white(color);
}

/* A new tree, which the caller releases. Masks, and marks that are all shading, stay as they are.
 */
mark *mark_recolor(const mark *self, const mark_recoloring *how);

#endif
