/* The writer of SVG pictures. */
#ifndef RENDER_VECTOR_SVG_WRITE_H
#define RENDER_VECTOR_SVG_WRITE_H

#include "render/picture_task.h"

/* Writes one whole file to the task's sink. */
bool svg_write(const picture_task *task, gasket_error *error);

#endif
