/* Brush strokes: lines of varying width, as paths to fill. */
#ifndef SHAPES_BUILTIN_BRUSH_H
#define SHAPES_BUILTIN_BRUSH_H

#include "geometry/path.h"

/* A stroke's width at its start, halfway and at its end. It changes smoothly between them, so
 * {4, 4, 4} is a plain line, {0, 20, 0} is a leaf, and {2, 12, 20} is a petal. */
typedef struct brush_widths {
    double start, middle, end;
} brush_widths;

/* A new path with a stroke along each subpath of `spine`. An end is round, or pointed if its width
 * is 0. A subpath must have no corner, and no control point on the end of its curve. */
path *brush_stroke(const path *spine, brush_widths widths);

#endif
