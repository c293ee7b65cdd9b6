/* Appends numbers, points, matrices and colours to the text of an SVG, PDF or JSON file. The text
 * is the same in every locale. */
#ifndef RENDER_TEXT_APPEND_H
#define RENDER_TEXT_APPEND_H

#include "base/rgba.h"
#include "geometry/plane.h"

#include <glib.h>

/* Rounded to `decimals` places, from 0 to 18, with no exponent and no trailing zeros. */
void append_number(GString *out, double value, int decimals);

/* The fewest decimal places, up to 18, that keep `digits` significant digits of a number as large
 * as `magnitude`. */
int decimals_for(double magnitude, int digits);

/* Each of these writes numbers as append_number does, with a space between them. */
void append_numbers(GString *out, const double *values, size_t count, int decimals);
void append_point(GString *out, vec2 point, int decimals);
void append_matrix(GString *out, transform matrix, int decimals);

/* "#e4572e", whatever the alpha. */
void append_hex_color(GString *out, rgba color);

#endif
