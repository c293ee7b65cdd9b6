/* Parses a colour as CSS writes it: a name, hex, or a function such as rgb(), oklch() or color().
 */
#ifndef BASE_WRITTEN_COLOR_H
#define BASE_WRITTEN_COLOR_H

#include "base/color_space.h"

#include <stdbool.h>

typedef struct written_color {
    const color_space *space;
    color_triple components;
    double alpha;
    bool is_in_range; /* whether every number was written within its usual range */
} written_color;

/* Returns false if `text`, which has no white space around it, is not a colour. Unlike CSS, it lets
 * hex go without its #, and treats spaces, commas and slashes alike. */
bool written_color_parse(const char *text, written_color *color);

/* The colour in sRGB, with each channel clipped as browsers do. */
rgba written_color_clip(const written_color *color);

#endif
