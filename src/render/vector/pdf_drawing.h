/* Defines an upload's drawing as a PDF form XObject (a piece of content that can be painted many
 * times), in the drawing's coordinates. Each function returns the form's object number, or 0 if
 * cairo fails. */
#ifndef RENDER_VECTOR_PDF_DRAWING_H
#define RENDER_VECTOR_PDF_DRAWING_H

#include "drawing/drawing.h"
#include "render/vector/pdf_file.h"

/* The drawing in one tint, or in its own colours if `tint` is NULL. */
unsigned pdf_define_drawing(pdf_file *file, const drawing *source, const rgba *tint);

/* The drawing as a stencil: it is tinted by the fill colour, wherever it is painted. That takes a
 * soft mask, which viewers are slower to show. */
unsigned pdf_define_stencil(pdf_file *file, const drawing *source);

#endif
