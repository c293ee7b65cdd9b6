/* The writer of PDF pictures. */
#ifndef RENDER_VECTOR_PDF_WRITE_H
#define RENDER_VECTOR_PDF_WRITE_H

#include "render/writer_input.h"

bool pdf_write(const writer_input *input, gasket_error *error);

#endif
