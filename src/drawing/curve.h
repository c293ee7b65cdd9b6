/* Paths in cairo's own form, as arrays of cairo_path_data_t. Unlike a `path`, one may be open. */
#ifndef DRAWING_CURVE_H
#define DRAWING_CURVE_H

#include "drawing/pixels.h"

/* A drawing is some 2,000 units across. Its points lie on cairo's grid, within cairo's range. */
#define CURVE_STEPS 256.0
#define CURVE_MOST_COORDINATE 4e6

typedef struct curve_step {
    cairo_path_data_type_t type;
    int count;
    vec2 points[3];
} curve_step;

GArray *curve_new(void);
GArray *curve_new_box(box area, transform placing);

/* A step of this type, with its `count` set and no points yet. */
curve_step curve_step_of(cairo_path_data_type_t type);

/* Moves its points to the grid, so that a stored curve is the same as a fresh one. */
void curve_append(GArray *curve, curve_step step);

/* Reads the step at `*at`, which starts from 0, and moves on. Returns false at the end. */
bool curve_next(const GArray *curve, guint *at, curve_step *step);

/* Holds its control points, and so the curve. */
box curve_bounds(const GArray *curve);

/* Whether it is one upright rectangle, and so the same as its bounds. */
bool curve_is_box(const GArray *curve);

/* Makes it the context's path. */
void curve_trace(const GArray *curve, cairo_t *cr);

static inline bool bounds_are_empty(box b) {
    return !(b.min.x < b.max.x && b.min.y < b.max.y);
}

static inline double bounds_extent(box b) {
    return maths_max(box_size(b).x, box_size(b).y);
}

static inline bool bounds_hold(box outer, box inner) {
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

static inline box bounds_common(box p, box q) {
    return (box){{maths_max(p.min.x, q.min.x), maths_max(p.min.y, q.min.y)},
                 {maths_min(p.max.x, q.max.x), maths_min(p.max.y, q.max.y)}};
}

box bounds_moved(box b, transform by);

/* The view that puts the corner of `area` at the origin, with its longer side `side` long. */
transform bounds_view(box area, double side);

#endif
