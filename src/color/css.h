/* Colours as CSS writes them. */
#ifndef COLOR_CSS_H
#define COLOR_CSS_H

#include "base/field.h"
#include "base/rgba.h"

enum { CSS_MAX_COLORS = 256 };

/* Reads a name, `transparent`, hex with or without its #, rgb(), hsl(), hwb(), oklab() or oklch().
 * Where CSS would clamp a value, this refuses it. */
bool css_color_parse(const char *text, rgba *color);

/* A new string: "#rrggbb", "#rrggbbaa" or "transparent". */
json_t *css_color_json(rgba color);

/* The colour of a canonical value. */
rgba css_color_value(const json_t *canonical);

field_reader css_color_read;

/* Reads a list, one colour, or one string of colours between commas. The canonical form is a list.
 */
field_reader css_colors_read;

/* Like css_colors_read, where the `others` (which end with NULL) would have been valid too. */
json_t *css_colors_read_among(const json_t *value, const char *const *others, const char *pointer,
                              gasket_error *error);

#endif
