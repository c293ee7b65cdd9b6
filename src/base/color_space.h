/* The colour spaces of CSS Color 4, and conversion between each of them and sRGB. */
#ifndef BASE_COLOR_SPACE_H
#define BASE_COLOR_SPACE_H

#include "base/rgba.h"

/* A colour's three components in any space, or a row of a matrix. */
typedef struct color_triple {
    double x, y, z;
} color_triple;

/* Components are in CSS's units, but that a hue is in turns. sRGB runs from 0 to 1, and
 * beyond for a colour outside its gamut. */
typedef struct color_space {
    const char *name;
    int hue_index; /* of the component that is a hue, or -1 */
    color_triple (*to_srgb)(color_triple color);
    color_triple (*from_srgb)(color_triple color); /* NULL where colours are seldom mixed */
} color_space;

/* The space with this name in CSS, such as "oklch" or "display-p3", or NULL. */
const color_space *color_space_find(const char *name);

double triple_dot(color_triple p, color_triple q);
color_triple triple_map(double (*function)(double), color_triple p);

/* Lightness, chroma and hue are a Lab space in polar coordinates. The hue is in turns. */
color_triple triple_from_polar(color_triple lch);

/* The sRGB transfer function and its inverse. */
double srgb_to_linear(double channel);
double linear_to_srgb(double linear);

/* Between linear sRGB and Oklab's (L, a, b). */
color_triple oklab_triple_from_linear(color_triple linear);
color_triple oklab_triple_to_linear(color_triple lab);

/* Clamps a channel to the range from 0 to 1, and rounds it to a byte. */
uint8_t channel_to_byte(double channel);

#endif
