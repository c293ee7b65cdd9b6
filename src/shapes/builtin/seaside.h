/* The illustrations for seaside prints. */
#ifndef SHAPES_BUILTIN_SEASIDE_H
#define SHAPES_BUILTIN_SEASIDE_H

#include "shapes/builtin/illustration.h"

extern const illustration WHALE;
extern const illustration FISH;
extern const illustration SAILBOAT;
extern const illustration SHELL;

#endif
