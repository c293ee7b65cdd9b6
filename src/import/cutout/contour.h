/* Tracing the boundary of the positive part of an image, as polygons. */
#ifndef IMPORT_CUTOUT_CONTOUR_H
#define IMPORT_CUTOUT_CONTOUR_H

#include "geometry/path.h"
#include "import/cutout/float_image.h"

/* A new path whose rings enclose the positive values by the non-zero rule. The rings are
 * simplified, so they may stray from the true contour by `tolerance` pixels, and may cross. Pixel
 * (x, y) has its centre at (x + 0.5, y + 0.5). No pixel on the image's border may be positive. */
path *contour_trace(const float_image *image, double tolerance);

/* The same rings as a new curve (drawing/curve.h), such as a group takes for its clip. */
GArray *contour_trace_curve(const float_image *image, double tolerance, transform to_drawing);

#endif
