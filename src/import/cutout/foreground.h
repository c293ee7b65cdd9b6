/* The foreground of an upload: its artwork with the backdrop and any specks taken away. */
#ifndef IMPORT_CUTOUT_FOREGROUND_H
#define IMPORT_CUTOUT_FOREGROUND_H

#include "drawing/mark.h"

/* The two versions of a keyed_image, as marks. They may be two references to the same. */
typedef struct mark_pair {
    mark *filled;
    mark *open;
} mark_pair;

typedef struct foreground {
    mark_pair clean;       /* NULL marks if there was nothing to take away */
    mark_pair with_specks; /* NULL marks if there were none */
    bool has_backdrop;
    rgba backdrop_color;
} foreground;

static inline void mark_pair_clear(mark_pair *self) {
    g_clear_pointer(&self->filled, mark_unref);
    g_clear_pointer(&self->open, mark_unref);
}

static inline void foreground_clear(foreground *self) {
    mark_pair_clear(&self->clean);
    mark_pair_clear(&self->with_specks);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(foreground, foreground_clear)

/* How each warning begins that is true only of the clean marks. */
#define CUT_OUT_WARNING "Cutting the art out "

/* How far, out of 255, any channel of a white backdrop may be from pure white. */
enum { BACKDROP_WHITE_TOLERANCE = 20 };

/* Whether a backdrop is plain white, which is seldom meant as part of the artwork. */
static inline bool backdrop_is_white(rgba color) {
    return color_difference(color, (rgba)RGBA_HEX(0xffffff)) <= BACKDROP_WHITE_TOLERANCE;
}

#endif
