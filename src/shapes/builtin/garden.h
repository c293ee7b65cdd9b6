/* The illustrations for floral prints. */
#ifndef SHAPES_BUILTIN_GARDEN_H
#define SHAPES_BUILTIN_GARDEN_H

#include "shapes/builtin/illustration.h"

extern const illustration DAISY;
extern const illustration TULIP;
extern const illustration ROSE;
extern const illustration BLOSSOM;
extern const illustration SPRIG;
extern const illustration BERRIES;

#endif
