/* Writes a picture as a WebP, with alpha if its background is not opaque. */
#ifndef RENDER_RASTER_WEBP_WRITE_H
#define RENDER_RASTER_WEBP_WRITE_H

#include "render/writer_input.h"

bool webp_write(const writer_input *input, gasket_error *error);

#endif
