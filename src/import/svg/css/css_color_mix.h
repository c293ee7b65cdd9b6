/* Reading a colour in a style sheet, where it may be made from other colours. */
#ifndef IMPORT_SVG_CSS_CSS_COLOR_MIX_H
#define IMPORT_SVG_CSS_CSS_COLOR_MIX_H

#include "base/rgba.h"

#include <stdbool.h>

/* Reads any colour of CSS Color 4, a color-mix() or a light-dark(). `current` is what currentColor
 * stands for. */
bool css_color_compute(const char *text, const char *current, rgba *color);

#endif
