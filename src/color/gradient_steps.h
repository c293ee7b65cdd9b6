/* Tells which of some art's common colours are only steps of a gradient between two others. Such a
 * step is no colour that the artist chose: recolouring should blend it anew from the two ends. */
#ifndef COLOR_GRADIENT_STEPS_H
#define COLOR_GRADIENT_STEPS_H

#include "color/art_colors.h"

/* Sets `is_step` in each colour that lies within a chain of close colours, which runs straight from
 * one commoner colour to another that is unrelated to it. */
void gradient_steps_find(art_color *colors, size_t count);

#endif
