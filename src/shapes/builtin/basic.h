/* The simple shapes of one colour. Each function gives the builder's empty shape the outline and
 * art of the shape that it is named for. */
#ifndef SHAPES_BUILTIN_BASIC_H
#define SHAPES_BUILTIN_BASIC_H

#include "shapes/shape_builder.h"

void build_square(shape_builder *builder);
void build_rectangle(shape_builder *builder);
void build_triangle(shape_builder *builder);
void build_rhombus(shape_builder *builder);
void build_ell(shape_builder *builder);
void build_star(shape_builder *builder);
void build_heart(shape_builder *builder);
void build_arrow(shape_builder *builder);
void build_ring(shape_builder *builder);

/* A regular polygon of 3 to SHAPE_MAX_ORDER (64) sides, with a vertex at the top. */
void build_regular_polygon(shape_builder *builder, size_t sides);

#endif
