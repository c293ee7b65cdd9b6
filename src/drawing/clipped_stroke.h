/* Stroking curves that are far larger than the surface, as in a deep zoom, where cairo's own
 * stroker overflows. clipped_path.h does the same for fills. */
#ifndef DRAWING_CLIPPED_STROKE_H
#define DRAWING_CLIPPED_STROKE_H

#include "drawing/clipped_path.h"
#include "drawing/mark.h"

/* `curve` is the path to stroke, as cairo_path_data_t. `style` gives the width, caps, joins and
 * dashes, and `window` the transform to the surface and the part of it that is visible.
 *
 * Adds subpaths to the context's path which, filled by the non-zero rule, cover the visible part of
 * the stroke. They are in the surface's coordinates, so the context's transform must be the
 * identity. */
void clipped_stroke_add(const GArray *curve, const pen *style, const clip_window *window,
                        cairo_t *cr);

#endif
