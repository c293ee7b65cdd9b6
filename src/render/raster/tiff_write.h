/* The writer of TIFF pictures. */
#ifndef RENDER_RASTER_TIFF_WRITE_H
#define RENDER_RASTER_TIFF_WRITE_H

#include "render/picture_task.h"

/* Writes one whole file to the task's sink. */
bool tiff_write(const picture_task *task, gasket_error *error);

#endif
