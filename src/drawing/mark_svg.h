/* Writing marks as SVG. */
#ifndef DRAWING_MARK_SVG_H
#define DRAWING_MARK_SVG_H

#include "drawing/mark.h"

/* Appends a <g> with the id `id` that paints the marks. Gradients, clips and masks get the ids
 * "ID-1", "ID-2" and so on. A mark with no colour of its own (BRUSH_TINT) inherits its `fill` or
 * `stroke`. Returns the number of url(#id) references written, since viewers limit how many they
 * follow. */
size_t mark_write_svg(const mark *self, const char *id, GString *out);

#endif
