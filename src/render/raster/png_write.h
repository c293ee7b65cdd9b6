/* The writer of PNG pictures. */
#ifndef RENDER_RASTER_PNG_WRITE_H
#define RENDER_RASTER_PNG_WRITE_H

#include "render/picture_task.h"

/* Writes one whole file to the task's sink. */
bool png_write(const picture_task *task, gasket_error *error);

#endif
