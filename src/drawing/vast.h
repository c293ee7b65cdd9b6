/* Paths far larger than the surface, as in a deep zoom. cairo holds coordinates in 24 bits and
 * loses shapes well before that, so these hand it only what is near. */
#ifndef DRAWING_VAST_H
#define DRAWING_VAST_H

#include "drawing/mark.h"
#include "geometry/path.h"

/* What can be seen of a drawing. */
typedef struct window {
    transform view; /* from the drawing to the surface */
    box visible;    /* on the surface */
} window;

/* Whether cairo cannot be trusted with a shape that has these bounds on the surface. */
bool vast_bounds(box on_surface);

/* Each adds to the context's path, in the surface's coordinates, something that fills the window as
 * the curve would: by either rule, or as its stroke by the non-zero rule. */
void vast_trace_fill(const GArray *curve, const window *through, cairo_t *cr);
void vast_trace_path(const path *source, const window *through, cairo_t *cr);
void vast_trace_stroke(const GArray *curve, const pen *with, const window *through, cairo_t *cr);

#endif
