/* Chooses the background of a picture whose spec has none. */
#ifndef COLOR_BACKGROUND_H
#define COLOR_BACKGROUND_H

#include "color/coloring.h"
#include "color/palette.h"

/* Chooses a background that contrasts with every colour that will border it. `named` is the palette
 * in use, whose own background is preferred, or NULL for a list of colours. */
rgba background_choose(const coloring *self, const coloring_request *request, const palette *named);

#endif
