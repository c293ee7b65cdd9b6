/* Uploaded drawings as PDF forms, in the drawing's coordinates. */
#ifndef RENDER_VECTOR_PDF_DRAWING_H
#define RENDER_VECTOR_PDF_DRAWING_H

#include "render/vector/pdf_file.h"
#include "shapes/art.h"

/* Each returns the form's number, or 0 if cairo fails. */

/* In its own colours if `tint` is NULL. */
unsigned pdf_define_drawing(pdf_file *file, const drawing *source, const rgba *tint);

/* Tinted by the fill colour wherever it is used. That takes a soft mask, which is slower to show.
 */
unsigned pdf_define_stencil(pdf_file *file, const drawing *source);

#endif
