/* The illustrations for a night sky. */
#ifndef SHAPES_BUILTIN_SKY_H
#define SHAPES_BUILTIN_SKY_H

#include "shapes/builtin/illustration.h"

extern const illustration MOON;
extern const illustration CLOUD;

#endif
