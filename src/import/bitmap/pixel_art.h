/* Pixel art is meant to be seen as squares, which the smoothing of an enlarged bitmap would blur.
 */
#ifndef IMPORT_BITMAP_PIXEL_ART_H
#define IMPORT_BITMAP_PIXEL_ART_H

#include "drawing/pixels.h"

/* Whether the image is small, and drawn pixel by pixel in a few colours with hard edges. */
bool is_pixel_art(const pixels *image);

/* New pixels in which each of the image's is a square so large that smoothing hardly shows. */
pixels *pixel_art_enlarge(const pixels *image);

#endif
