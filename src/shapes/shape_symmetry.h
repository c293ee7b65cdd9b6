/* Measures a shape's symmetry, which decides whether the engine may centre it on a wallpaper
 * group's mirrors and rotation points. */
#ifndef SHAPES_SHAPE_SYMMETRY_H
#define SHAPES_SHAPE_SYMMETRY_H

#include "shapes/shape.h"

/* The rotations and reflections about the origin that the outline and every layer of the art have
 * in common, to within 1e-4 for a shape of bounding radius 1. Every layer must be a path, not an
 * upload's drawing. */
point_group shape_measure_symmetry(const shape *self);

#endif
