/* Reading a CSS number with its unit, or a calc(), min(), max() or clamp() of them. */
#ifndef IMPORT_SVG_CSS_CSS_NUMBER_H
#define IMPORT_SVG_CSS_CSS_NUMBER_H

#include "geometry/plane.h"

#include <stddef.h>

#define CSS_DEFAULT_FONT_SIZE 16

/* What the relative units stand for. */
typedef struct css_units {
    double whole; /* 100% */
    double em;
    vec2 page; /* 100vw and 100vh */
} css_units;

/* For a number in which 100% is 1. */
#define CSS_FRACTION_UNITS (&(css_units){.whole = 1, .em = CSS_DEFAULT_FONT_SIZE})

/* Gives a length in pixels, and an angle in degrees. Returns false, and leaves `value` alone,
 * unless the whole text is one finite value. `text` may be NULL. */
bool css_number_parse(const char *text, const css_units *units, double *value);

/* The same, but that it returns `fallback` for any other text. */
double css_number_or(const char *text, const css_units *units, double fallback);

/* The length of the bare number that starts `text`, or 0. */
size_t css_number_length(const char *text);

#endif
