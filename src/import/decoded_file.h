/* An uploaded file after decoding: marks on a page, whatever its format was. The page is the file's
 * whole canvas, blank margins included. */
#ifndef IMPORT_DECODED_FILE_H
#define IMPORT_DECODED_FILE_H

#include "drawing/mark.h"

/* Decoders scale the artwork so that the longer side of its page is this many of the drawing's
 * units. That also limits resolution: a part of an SVG that has no vector form, such as a blur,
 * becomes a bitmap with up to one pixel to the unit. */
enum { DRAWING_PAGE_SIDE = 2048 };

typedef struct decoded_file {
    const char *format; /* "svg", or that of a bitmap, such as "png" */
    vec2 dimensions;    /* in pixels, as the file gives them */
    mark *marks;        /* which have some ink */
    bool is_lossy;      /* whether a bitmap in it has the noise of lossy compression */
    box page;           /* in the marks' coordinates */
} decoded_file;

static inline void decoded_file_clear(decoded_file *self) {
    g_clear_pointer(&self->marks, mark_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(decoded_file, decoded_file_clear)

#endif
