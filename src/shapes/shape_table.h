/* The table of every kind of shape that a spec can name, and the two functions that look a shape up
 * in it. Motifs (motif_shape.h) and regions (regions.h) are both made through these. */
#ifndef SHAPES_SHAPE_TABLE_H
#define SHAPES_SHAPE_TABLE_H

#include "base/field.h"
#include "shapes/shape.h"

extern const family SHAPES;

#endif
