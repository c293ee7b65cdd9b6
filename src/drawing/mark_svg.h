/* Writing marks as SVG. */
#ifndef DRAWING_MARK_SVG_H
#define DRAWING_MARK_SVG_H

#include "drawing/mark.h"

/* Appends a <g> with the id `id` that paints the marks. Gradients, clips and masks get the ids
 * "ID-1", "ID-2" and so on. A tinted mark names no colour, and so inherits the `fill` or `stroke`
 * of whatever uses the <g>. Returns the number of url(#id) references written, since SVG viewers
 * limit how many they follow in one document. `page_side` is that document's shorter side, in CSS
 * pixels. */
size_t mark_write_svg(const mark *self, const char *id, double page_side, GString *out);

#endif
