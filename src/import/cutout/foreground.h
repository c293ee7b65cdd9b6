/* The foreground of an upload: its artwork with the backdrop taken away. */
#ifndef IMPORT_CUTOUT_FOREGROUND_H
#define IMPORT_CUTOUT_FOREGROUND_H

#include "drawing/mark.h"

/* In a bitmap, an enclosed area of the backdrop's colour may be part of the artwork (the white of
 * an eye) or a hole in it (the middle of a ring). Only the user can tell, so both versions are
 * kept. Where they would not differ, `filled` and `open` are two references to the same marks. */
typedef struct foreground {
    mark *filled; /* with such areas left as they are */
    mark *open;   /* with such areas made transparent */
    rgba backdrop_color;
} foreground;

static inline void foreground_clear(foreground *self) {
    g_clear_pointer(&self->filled, mark_unref);
    g_clear_pointer(&self->open, mark_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(foreground, foreground_clear)

/* How far, out of 255, any channel of a white backdrop may be from pure white. */
enum { BACKDROP_WHITE_TOLERANCE = 20 };

/* Whether a backdrop is plain white, which is seldom meant as part of the artwork. */
static inline bool backdrop_is_white(rgba color) {
    return color_difference(color, (rgba)RGBA_HEX(0xffffff)) <= BACKDROP_WHITE_TOLERANCE;
}

#endif
