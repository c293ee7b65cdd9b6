/* The writer of TIFF pictures. */
#ifndef RENDER_RASTER_TIFF_WRITE_H
#define RENDER_RASTER_TIFF_WRITE_H

#include "render/writer_input.h"

bool tiff_write(const writer_input *input, gasket_error *error);

#endif
