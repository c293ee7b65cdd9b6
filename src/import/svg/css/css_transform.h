/* Reading transforms, and the positions that they turn about. */
#ifndef IMPORT_SVG_CSS_CSS_TRANSFORM_H
#define IMPORT_SVG_CSS_CSS_TRANSFORM_H

#include "import/svg/css/css_number.h"

/* Reads a list of functions, in the syntax of either SVG or CSS. Percentages are of `size`. Returns
 * false for malformed text, and for a function that needs perspective. */
bool css_transform_parse(const char *text, vec2 size, css_units units, transform *result);

/* Reads a position such as "left 20%" or "center", from the corner of a box of this size. */
bool css_position_parse(const char *text, vec2 size, css_units units, vec2 *result);

#endif
