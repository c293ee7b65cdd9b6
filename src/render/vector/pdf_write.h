/* The writer of PDF pictures. */
#ifndef RENDER_VECTOR_PDF_WRITE_H
#define RENDER_VECTOR_PDF_WRITE_H

#include "render/picture_task.h"

/* Writes one whole file to the task's sink. */
bool pdf_write(const picture_task *task, gasket_error *error);

#endif
