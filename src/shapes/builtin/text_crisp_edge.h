/* Keeps the outer edge of a small bitmap, such as an emoji, sharp however much it is enlarged. */
#ifndef SHAPES_BUILTIN_TEXT_CRISP_EDGE_H
#define SHAPES_BUILTIN_TEXT_CRISP_EDGE_H

#include "drawing/mark.h"

/* Like mark_new_bitmap, but the mark may be a group that clips the bitmap. */
mark *crisp_edge_mark_new(pixels *source, transform to_drawing);

#endif
