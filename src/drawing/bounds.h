/* Operations on bounding boxes that painting needs, beyond those of geometry/plane.h. */
#ifndef DRAWING_BOUNDS_H
#define DRAWING_BOUNDS_H

#include "geometry/plane.h"

/* Whether the box has no area. That is so for BOX_EMPTY, and for a box with a NaN in it. */
static inline bool bounds_are_empty(box b) {
    return !(b.min.x < b.max.x && b.min.y < b.max.y);
}

static inline double bounds_longer_side(box b) {
    return maths_max(box_size(b).x, box_size(b).y);
}

static inline bool bounds_contain(box outer, box inner) {
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

/* The intersection, which is empty if the boxes do not overlap. */
static inline box bounds_intersection(box p, box q) {
    return (box){{maths_max(p.min.x, q.min.x), maths_max(p.min.y, q.min.y)},
                 {maths_min(p.max.x, q.max.x), maths_min(p.max.y, q.max.y)}};
}

/* Corner 0 is the top left, and 1 to 3 follow clockwise. */
static inline vec2 bounds_corner(box b, int index) {
    return (vec2){index == 1 || index == 2 ? b.max.x : b.min.x, index >= 2 ? b.max.y : b.min.y};
}

/* The bounding box of `b` after a transform. `b` must not be BOX_EMPTY. */
static inline box bounds_transformed(box b, transform by) {
    box result = BOX_EMPTY;
    for (int k = 0; k < 4; k++) {
        result = box_include(result, transform_point(by, bounds_corner(b, k)));
    }
    return result;
}

/* The transform that moves the top left corner of `area` to the origin, and scales it so that its
 * longer side has the length `side`. */
static inline transform bounds_fit(box area, double side) {
    double scale = side / bounds_longer_side(area);
    return (transform){.a = scale, .d = scale, .e = -area.min.x * scale, .f = -area.min.y * scale};
}

#endif
