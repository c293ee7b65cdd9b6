/* Writes a picture as a JPEG, in sRGB or, with a `profile`, in CMYK. */
#ifndef RENDER_RASTER_JPEG_WRITE_H
#define RENDER_RASTER_JPEG_WRITE_H

#include "render/writer_input.h"

bool jpeg_write(const writer_input *input, gasket_error *error);

#endif
