/* A curve is the geometry of a mark: moves, lines, cubic Beziers and closes, in a GArray of
 * cairo_path_data_t that cairo can take without copying. Unlike the `path` of geometry/, which is
 * only ever filled, a curve may have open subpaths, as strokes need. */
#ifndef DRAWING_CURVE_H
#define DRAWING_CURVE_H

#include "drawing/pixels.h"

/* A drawing is about 2,000 units across. Its coordinates are kept to the grid and the range of
 * cairo's 24.8 fixed-point numbers, so that they can be stored exactly as integers. */
#define CURVE_GRID_PER_UNIT 256.0
#define CURVE_MAX_COORDINATE 4e6

typedef struct curve_step {
    cairo_path_data_type_t type;
    int point_count; /* 3 for a cubic, 0 for a close, and otherwise 1 */
    vec2 points[3];  /* the end point is the last */
} curve_step;

/* An empty curve, or the four sides of `area` after a transform. The caller releases either with
 * g_array_unref. */
GArray *curve_new(void);
GArray *curve_new_box(box area, transform by);

/* A step of this type, with its `point_count` set and its points left for the caller. */
curve_step curve_step_of_type(cairo_path_data_type_t type);

/* Appends the step, with its points rounded to the grid and clamped to the range. A curve that is
 * stored and loaded is therefore exactly the curve that was stored. */
void curve_append(GArray *curve, curve_step step);

/* Reads the step at `*cursor` and advances the cursor, or returns false at the end:
 *
 *     for (guint cursor = 0; curve_next(curve, &cursor, &step);) { ... }
 */
bool curve_next(const GArray *curve, guint *cursor, curve_step *step);

/* The bounding box of the control points, which contains the curve. */
box curve_bounds(const GArray *curve);

/* Whether the curve is one axis-aligned rectangle, and so fills the same area as its bounds. */
bool curve_is_box(const GArray *curve);

/* Replaces the context's current path with the curve. */
void curve_set_path(const GArray *curve, cairo_t *cr);

#endif
