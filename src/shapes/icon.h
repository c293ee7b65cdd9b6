/* Icons of the built-in shapes, which the catalog (the API's list of all that a spec may name)
 * carries so that a client can show a picker. */
#ifndef SHAPES_ICON_H
#define SHAPES_ICON_H

#include <jansson.h>

/* Describes the art of the shape called `name`, with its default parameters, as
 *
 *     {"box": [left, top, right, bottom], "layers": [{"d", "ink", "even_odd"}, ...]}
 *
 * where `d` is SVG path data, `even_odd` is its fill rule, and `ink` is its colour: "main",
 * "accent" or "#rrggbbaa". Returns a new reference, or NULL if the shape has a required
 * parameter. */
json_t *shape_icon(const char *name);

#endif
