/* An uploaded picture as paint. It holds no script and no outside reference. */
#ifndef DRAWING_DRAWING_H
#define DRAWING_DRAWING_H

#include "base/rgba.h"
#include "geometry/path.h"

#include <cairo.h>

typedef struct drawing drawing;

drawing *drawing_ref(drawing *self);
void drawing_unref(drawing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(drawing, drawing_unref)

/* Paints in the drawing's coordinates: in its own colours if `tint` is NULL, else in that one,
 * lighter and darker where the drawing is. It skips what the clip hides, stays sharp at any scale,
 * and keeps vectors on a vector surface. Threads may share a drawing. */
void drawing_paint(const drawing *self, cairo_t *cr, const rgba *tint);

/* Appends one SVG element with the id `id`, and what it refers to under ids that start with `id`.
 * If `tinted`, it takes its colour from the `fill` and the `stroke` that it inherits. Returns
 * how many references to those ids it wrote, since viewers limit the number that they follow. */
size_t drawing_write_svg(const drawing *self, const char *id, bool tinted, GString *out);

void drawing_pack(const drawing *self, GString *out);
drawing *drawing_unpack(unpacker *in); /* NULL if the reader fails */

#endif
