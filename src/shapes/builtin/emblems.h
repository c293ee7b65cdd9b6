/* The round emblems. Each function gives the builder's empty shape the outline and art of the shape
 * that it is named for. */
#ifndef SHAPES_BUILTIN_EMBLEMS_H
#define SHAPES_BUILTIN_EMBLEMS_H

#include "shapes/shape_builder.h"

void build_yin_yang(shape_builder *builder);
void build_smiley(shape_builder *builder);
void build_peace(shape_builder *builder);
void build_eye(shape_builder *builder);

#endif
