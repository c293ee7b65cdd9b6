/* The plants. Each function gives the builder's empty shape the outline and art of the shape that
 * it is named for. */
#ifndef SHAPES_BUILTIN_PLANTS_H
#define SHAPES_BUILTIN_PLANTS_H

#include "shapes/shape_builder.h"

void build_flower(shape_builder *builder);
void build_leaf(shape_builder *builder);
void build_pepper(shape_builder *builder);

#endif
