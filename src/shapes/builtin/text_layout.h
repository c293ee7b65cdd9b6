/* From the parameters of a `text` shape to lines of glyphs. */
#ifndef SHAPES_BUILTIN_TEXT_LAYOUT_H
#define SHAPES_BUILTIN_TEXT_LAYOUT_H

#include "shapes/shape_builder.h"

#include <pango/pango.h>

/* The builder's text in centred lines, which the caller frees. Each glyph is an outline or a colour
 * bitmap. Returns NULL, and sets the builder's error, if the font or a glyph is missing or a line
 * is too long. */
PangoLayout *text_lay_out(const shape_builder *builder);

/* Whether release 1.0 could not draw these lines, so that they have no layout of that time to keep.
 * It lacked some fonts, and left out any glyph that starts more than ten ems across or down. */
bool text_is_beyond_release_1(PangoLayout *lines);

#endif
