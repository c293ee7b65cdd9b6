/* Finding the symmetry of a shape by measurement. */
#ifndef SHAPES_SYMMETRY_H
#define SHAPES_SYMMETRY_H

#include "shapes/shape.h"

/* The symmetry about the origin that the outline and every layer have, to within 1e-4 for a shape
 * of size 1. The layers must all be paths. */
point_group symmetry_measure(const shape *of);

#endif
