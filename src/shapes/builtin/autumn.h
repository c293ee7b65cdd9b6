/* The illustrations for autumn prints. */
#ifndef SHAPES_BUILTIN_AUTUMN_H
#define SHAPES_BUILTIN_AUTUMN_H

#include "shapes/builtin/illustration.h"

extern const illustration MAPLE;
extern const illustration OAK;
extern const illustration GINKGO;
extern const illustration ACORN;
extern const illustration MUSHROOM;

#endif
