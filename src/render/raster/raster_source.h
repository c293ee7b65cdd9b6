/* What the writer of any raster format starts from: the picture's pixels, and how many channels
 * the file needs for them. */
#ifndef RENDER_RASTER_RASTER_SOURCE_H
#define RENDER_RASTER_RASTER_SOURCE_H

#include "render/cmyk_profile.h"
#include "render/raster/color_table.h"

typedef struct raster_source {
    raster *raster;           /* gives the pixels in strips of rows; call raster_scan on it once */
    color_table *colors;      /* NULL unless the file is to hold indices into a table of colours */
    const cmyk_profile *cmyk; /* NULL unless the file is to hold CMYK */
    size_t channels; /* bytes to a pixel: 1 for an index, 3 for RGB, or 4 for RGBA or CMYK */
} raster_source;

/* Fills in `self`, which starts as zeros, and needs raster_source_clear even if this fails. */
bool raster_source_init(raster_source *self, const writer_input *input, gasket_error *error);
void raster_source_clear(raster_source *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(raster_source, raster_source_clear)

/* The ICC profile that the file's colours are in. The caller unrefs it. */
GBytes *raster_source_profile(const raster_source *self);

#endif
