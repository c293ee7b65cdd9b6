/* The writer of PNG pictures. */
#ifndef RENDER_RASTER_PNG_WRITE_H
#define RENDER_RASTER_PNG_WRITE_H

#include "render/writer_input.h"

bool png_write(const writer_input *input, gasket_error *error);

#endif
