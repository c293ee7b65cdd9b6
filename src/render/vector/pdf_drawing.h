/* Defines an upload's marks, in their own colours, as a PDF form XObject (a piece of content that
 * can be painted many times), in the drawing's coordinates. */
#ifndef RENDER_VECTOR_PDF_DRAWING_H
#define RENDER_VECTOR_PDF_DRAWING_H

#include "drawing/mark.h"
#include "render/vector/pdf_file.h"

/* The form shows what lies within `bounds`. Returns its object number, or 0 if cairo fails. */
unsigned pdf_define_marks(pdf_file *file, const mark *marks, box bounds);

#endif
