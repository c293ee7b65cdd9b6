/* The illustrations of fruit. */
#ifndef SHAPES_BUILTIN_FRUIT_H
#define SHAPES_BUILTIN_FRUIT_H

#include "shapes/builtin/illustration.h"

extern const illustration LEMON;
extern const illustration STRAWBERRY;
extern const illustration CHERRIES;

#endif
