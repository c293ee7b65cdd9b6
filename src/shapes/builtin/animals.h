/* The illustrations of woodland animals, for nursery prints. */
#ifndef SHAPES_BUILTIN_ANIMALS_H
#define SHAPES_BUILTIN_ANIMALS_H

#include "shapes/builtin/illustration.h"

extern const illustration FOX;
extern const illustration RABBIT;
extern const illustration HEDGEHOG;
extern const illustration BIRD;

#endif
