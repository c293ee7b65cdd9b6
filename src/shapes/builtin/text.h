/* The `text` shape: a letter, a word or a few lines, in an installed font. */
#ifndef SHAPES_BUILTIN_TEXT_H
#define SHAPES_BUILTIN_TEXT_H

#include "shapes/shape_builder.h"

/* The first line's baseline is y = 0, and capitals are about 1 high. Regions rely on both to set
 * letters in a row. This fails if the font or a glyph is missing, or the text is blank. */
void build_text(shape_builder *builder);

#endif
