/* Paths far larger than the surface, as in a deep zoom. cairo holds coordinates in 24 bits and
 * loses shapes well before that, so these hand it only what is near. */
#ifndef DRAWING_CLIPPED_PATH_H
#define DRAWING_CLIPPED_PATH_H

#include "drawing/mark.h"
#include "geometry/path.h"

/* What can be seen of a drawing. */
typedef struct clip_window {
    transform view; /* from the drawing to the surface */
    box visible;    /* on the surface */
} clip_window;

/* Whether cairo cannot be trusted with a shape that has these bounds on the surface. */
bool clipped_path_is_needed(box on_surface);

/* Each adds to the context's path, in the surface's coordinates, something that fills the
 * clip_window as the curve would: by either rule, or as its stroke by the non-zero rule. */
void clipped_path_add_curve(const GArray *curve, const clip_window *through, cairo_t *cr);
void clipped_path_add(const path *source, const clip_window *through, cairo_t *cr);
void clipped_stroke_add(const GArray *curve, const pen *with, const clip_window *through,
                        cairo_t *cr);

#endif
