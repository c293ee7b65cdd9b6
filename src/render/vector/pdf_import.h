/* Copies the page of a PDF that cairo wrote into our own PDF, as a form XObject: a piece of content
 * that can be painted many times. That is how an upload's drawing gets into a PDF. */
#ifndef RENDER_VECTOR_PDF_IMPORT_H
#define RENDER_VECTOR_PDF_IMPORT_H

#include "render/vector/pdf_file.h"

/* `document` is cairo's PDF 1.4, with one page. The form's dictionary gets `form_entries` and the
 * page's /Resources. Returns the form's object number, or 0 if the document is not as expected. */
unsigned pdf_import_page(pdf_file *file, const GString *document, const char *form_entries);

#endif
