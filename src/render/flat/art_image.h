/* Paints a layer set as an image in which no pixel is a blend of the colours on either side of an
 * edge, so that each pixel belongs to one part of the art. */
#ifndef RENDER_FLAT_ART_IMAGE_H
#define RENDER_FLAT_ART_IMAGE_H

#include "drawing/pixels.h"
#include "render/layer_set.h"

/* The blank pixels on each side of the art. */
enum { ART_IMAGE_MARGIN = 4 };

/* From the shape to an image in which the art's longer side is `side` pixels. */
transform art_image_view(const layer_set *set, int side);

/* That image, with an even width and height. The caller frees it with g_free. */
pixels *art_image_paint(const layer_set *set, motif_colors colors, int side);

#endif
