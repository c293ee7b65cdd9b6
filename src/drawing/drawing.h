/* A drawing is the paint of an upload: a tree of fills, strokes and bitmaps (see mark.h) that can
 * be painted with cairo, written as SVG and stored. It holds no script and no reference to another
 * file, so it is safe to pass on. A drawing never changes, and threads may share one.
 *
 * A drawing is shown either in its own colours or tinted. A tinted drawing is all in one given
 * colour, made lighter and darker where the original is lighter and darker than its own mean. */
#ifndef DRAWING_DRAWING_H
#define DRAWING_DRAWING_H

#include "base/rgba.h"
#include "geometry/path.h"

#include <cairo.h>

/* The `tone` of a drawing that has a single colour, and so is tinted with no shading. */
enum { DRAWING_ONE_COLOR = -1 };

typedef struct drawing {
    struct mark *marks;
    box bounds;                /* tight around the ink, in the drawing's coordinates */
    int tone;                  /* the mean lightness, from 0 to 255, or DRAWING_ONE_COLOR */
    struct mark *tinted_marks; /* private: made by the first thread that needs them */
} drawing;

/* Adds a reference to `marks`. When the drawing is tinted, the parts whose lightness is `tone` get
 * the pure tint. The caller releases the drawing with drawing_unref. */
drawing *drawing_new(struct mark *marks, box bounds, int tone);

drawing *drawing_ref(drawing *self);
void drawing_unref(drawing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(drawing, drawing_unref)

/* Paints the drawing, taking its coordinates as the context's user space: in its own colours if
 * `tint` is NULL, and tinted otherwise. Marks outside the clip are skipped. Vector marks stay sharp
 * at any scale, and stay vectors on a vector surface. */
void drawing_paint(const drawing *self, cairo_t *cr, const rgba *tint);

/* Appends one SVG <g> element with the id `id`. The gradients, clips and masks inside it get ids
 * that start with `id`. If `tinted`, the tint is the `fill` and `stroke` that the <g> inherits.
 * Returns the number of url(#id) references written, since SVG viewers limit how many they follow
 * in one document. `page_side` is that document's shorter side, in CSS pixels. */
size_t drawing_write_svg(const drawing *self, const char *id, bool tinted, double page_side,
                         GString *out);

/* The stored form. drawing_unpack returns a new reference, or NULL if the unpacker fails. */
void drawing_pack(const drawing *self, GString *out);
drawing *drawing_unpack(unpacker *in);

#endif
