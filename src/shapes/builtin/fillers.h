/* Plain shapes for the spaces of a print. Each function gives the builder's empty shape the outline
 * and art of the shape that it is named for. */
#ifndef SHAPES_BUILTIN_FILLERS_H
#define SHAPES_BUILTIN_FILLERS_H

#include "shapes/shape_builder.h"

void build_sparkle(shape_builder *builder);
void build_squiggle(shape_builder *builder);
void build_dash(shape_builder *builder);
void build_chip(shape_builder *builder);

#endif
