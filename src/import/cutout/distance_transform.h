/* The exact Euclidean distance transform of an image. silhouette.c uses it to grow and shrink the
 * ink. Both functions return a new image, which the caller frees with g_free. */
#ifndef IMPORT_CUTOUT_DISTANCE_TRANSFORM_H
#define IMPORT_CUTOUT_DISTANCE_TRANSFORM_H

#include "import/cutout/float_image.h"

#include <stdint.h>

/* For each pixel, the distance from its centre to that of the nearest pixel whose label is
 * `target`. `labels` has a byte for each pixel, row by row. Squared distances must fit an int. With
 * no such pixel, every distance is at least width + height. */
float_image *distance_transform(const uint8_t *labels, uint8_t target, int width, int height);

/* The same distances at half the resolution, in units of the new, larger pixels. */
float_image *distance_transform_halve(const float_image *distances);

#endif
