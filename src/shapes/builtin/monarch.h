/* The `monarch` shape: a butterfly. */
#ifndef SHAPES_BUILTIN_MONARCH_H
#define SHAPES_BUILTIN_MONARCH_H

#include "shapes/shape_builder.h"

/* Gives the builder's empty shape its outline and art. */
void build_monarch(shape_builder *builder);

#endif
