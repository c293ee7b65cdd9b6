/* How many decimal places SVG and PDF files give to each kind of number: enough that rounding
 * cannot be seen at any zoom that shows the thing whole, and no more, to keep the files small. */
#ifndef RENDER_VECTOR_PRECISION_H
#define RENDER_VECTOR_PRECISION_H

#include "geometry/path.h"
#include "render/text_append.h"

/* For the points of a shape's paths. A shape's radius is about 1. */
enum { ART_DECIMALS = 5 };

/* For an instance: the symmetry that shows a whole batch of motifs once more. Any rounding of its
 * rotation is multiplied by coordinates as large as the tile. */
enum { INSTANCE_DECIMALS = 7 };

/* For the position and transform of a motif whose size, in the tile's units, is `size`. Here and
 * below, decimals_for(x, n) is the places that keep n significant digits of x. */
static inline int motif_decimals(double size) {
    return CLAMP(decimals_for(size, 4), 2, 10);
}

/* For the transform from a drawing to its shape. */
static inline int drawing_decimals(transform to_shape) {
    return decimals_for(transform_scale(to_shape), 7);
}

/* For the transform from the tile to the page, which every other coordinate goes through. */
static inline int view_decimals(transform view) {
    return decimals_for(view.a, 10);
}

/* Appends the points of one segment of a shape's path, with spaces between the numbers. */
static inline void append_segment_points(GString *out, const path_step *segment) {
    if (segment->verb == PATH_CUBIC) {
        append_point(out, segment->control[0], ART_DECIMALS);
        g_string_append_c(out, ' ');
        append_point(out, segment->control[1], ART_DECIMALS);
        g_string_append_c(out, ' ');
    }
    append_point(out, segment->to, ART_DECIMALS);
}

#endif
