/* Small pieces of SVG text. Each function named for an attribute appends a space and that
 * attribute, to a tag that the caller has started and will end. */
#ifndef RENDER_VECTOR_SVG_SYNTAX_H
#define RENDER_VECTOR_SVG_SYNTAX_H

#include "base/rgba.h"
#include "geometry/path.h"

#include <glib.h>

void svg_number_attribute(GString *out, const char *name, double value, int decimals);

/* The colour without its alpha. */
void svg_color_attribute(GString *out, const char *name, rgba color);

/* The colour's alpha. Appends nothing if it is opaque. */
void svg_opacity_attribute(GString *out, const char *name, rgba color);

/* `fill`, and `fill-opacity` if it is needed. */
void svg_fill_attributes(GString *out, rgba color);

/* Appends nothing for the identity. */
void svg_transform_attribute(GString *out, transform matrix, int decimals);

/* `x`, `y`, `width` and `height`. */
void svg_box_attributes(GString *out, box area, int decimals);

/* An id is a letter, for the kind of element, and a number: id="m3". */
void svg_id_attribute(GString *out, char kind, size_t number);

/* Starts a <use> tag that refers to the element with that id. */
void svg_start_use(GString *out, char kind, size_t number);

/* Starts a <path> tag, with the data and fill rule of a path in a shape's coordinates. */
void svg_start_path(GString *out, const path *source);

#endif
