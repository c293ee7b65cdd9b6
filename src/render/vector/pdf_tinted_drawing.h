/* Defines an upload's drawing, tinted, as a PDF form XObject (a piece of content that can be
 * painted many times), in the drawing's coordinates. */
#ifndef RENDER_VECTOR_PDF_TINTED_DRAWING_H
#define RENDER_VECTOR_PDF_TINTED_DRAWING_H

#include "drawing/drawing.h"
#include "render/vector/pdf_file.h"

/* The tint is the colour that is set, for both filling and stroking, where the form is painted. The
 * opacity there must be 1. Returns the form's object number, or 0 if cairo fails. */
unsigned pdf_define_tinted_drawing(pdf_file *file, const drawing *source);

/* A form that paints that one as a transparency group, so that the opacity where it is painted
 * fades the drawing as a whole. Viewers are slower to show it. */
unsigned pdf_define_fading_drawing(pdf_file *file, const drawing *source, unsigned tinted_form);

#endif
