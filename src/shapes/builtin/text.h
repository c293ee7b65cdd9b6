/* The `text` shape: a letter, a word or a few lines, in an installed font, and emoji. */
#ifndef SHAPES_BUILTIN_TEXT_H
#define SHAPES_BUILTIN_TEXT_H

#include "shapes/shape_builder.h"

/* Gives the builder's empty shape its outline and art. The first line's baseline is y = 0, and
 * capitals are about 1 high, so that regions made of text line up in a row. This sets the builder's
 * error if the font or a glyph is missing, or the text is blank or too intricate. */
void build_text(shape_builder *builder);

#endif
