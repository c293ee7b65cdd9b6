/* Reads colours written as in CSS, and writes their canonical form, which is a JSON string:
 * "#rrggbb", "#rrggbbaa" or "transparent". */
#ifndef COLOR_CSS_COLOR_H
#define COLOR_CSS_COLOR_H

#include "base/field.h"
#include "base/rgba.h"

enum { CSS_MAX_COLORS = 256 }; /* in a list */

/* Parses a name, `transparent`, hex with or without its #, rgb(), hsl(), hwb(), oklab() or oklch().
 * Returns false for anything else, and for an out-of-range value, which CSS would clamp. */
bool css_color_parse(const char *text, rgba *color);

/* A new reference to the colour's canonical form. */
json_t *css_color_json(rgba color);

/* The colour that a canonical form stands for. */
rgba css_color_value(const json_t *canonical);

/* Reads one colour. A field_reader is a function from a JSON value to its canonical form. */
field_reader css_color_read;

/* A new list of the parts of `text` between the commas that are not inside parentheses. Splitting
 * stops once there are more than CSS_MAX_COLORS. */
json_t *css_split_list(const char *text);

/* Reads a list of colours, one colour, or one string of colours with commas between them. The
 * canonical form is always a list. */
field_reader css_colors_read;

/* Like css_colors_read, for a field that also accepts other names, such as those of palettes. If
 * the value is one word that is not a colour, the error suggests `other_names` too. They end with
 * NULL. */
json_t *css_colors_read_suggesting(const json_t *value, const char *const *other_names,
                                   const char *pointer, gasket_error *error);

#endif
