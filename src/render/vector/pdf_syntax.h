/* Small pieces of PDF text: operators for content streams, and entries for dictionaries. */
#ifndef RENDER_VECTOR_PDF_SYNTAX_H
#define RENDER_VECTOR_PDF_SYNTAX_H

#include "base/rgba.h"
#include "geometry/path.h"

#include <glib.h>

/* For a channel or an opacity, which runs from 0 to 1 in 255 steps. */
enum { PDF_COLOR_DECIMALS = 4 };

/* The entry that makes a form a transparency group: its content is painted apart, and the result is
 * then clipped, masked or faded as a whole. */
#define PDF_ISOLATED_GROUP "/Group<</S/Transparency/I true>>"

/* Saves the graphics state (q) and applies a transform (cm). The caller restores it with Q. */
void pdf_push_transform(GString *out, transform matrix, int decimals);

/* Sets a colour, but not its alpha. `operator_name` is "rg" for fills, or "RG" for strokes. */
void pdf_append_color(GString *out, rgba color, const char *operator_name);

/* Makes a path, in a shape's coordinates, the current path. The caller fills or clips with it. */
void pdf_append_path(GString *out, const path *source);

/* Paints the form (a reusable piece of content) that is object `number`. The content's resource
 * dictionary must name it by that number: /X12 for object 12. */
void pdf_paint_form(GString *out, unsigned number);

/* Appends "[min.x min.y max.x max.y]". */
void pdf_append_rectangle(GString *out, box bounds);

/* The first entries of the dictionary of a form XObject, which is a piece of content that other
 * content can paint many times. Its paint lies within `bounds`. The caller adds /Resources, and
 * frees the string. */
GString *pdf_form_entries(box bounds);

#endif
