/* Painting marks with cairo, and measuring what they paint. */
#ifndef DRAWING_MARK_PAINT_H
#define DRAWING_MARK_PAINT_H

#include "drawing/mark.h"

/* Paints the marks, taking the drawing's coordinates as the context's user space. `tint` is the
 * colour for tinted marks, which have none of their own. It may be NULL if there are none. */
void mark_paint(const mark *self, cairo_t *cr, const rgba *tint);

/* Paints untinted marks on new pixels, which the caller frees with g_free. `to_pixels` maps the
 * drawing's coordinates to the pixels'. */
pixels *mark_rasterize(const mark *self, transform to_pixels, int width, int height);

/* The same, but with the strokes that cairo gets wrong, to compare with a picture that it made. */
pixels *mark_rasterize_as_cairo(const mark *self, transform to_pixels, int width, int height);

/* A box around the ink that the marks really paint, or an empty box if there is none. It is tighter
 * than mark_bounds, which goes by their geometry, and much slower, since it rasterizes them. */
box mark_ink_bounds(const mark *self);

#endif
