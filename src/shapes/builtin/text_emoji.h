/* The colour bitmaps among a text's glyphs. */
#ifndef SHAPES_BUILTIN_TEXT_EMOJI_H
#define SHAPES_BUILTIN_TEXT_EMOJI_H

#include "drawing/mark.h"

#include <pango/pango.h>

/* Blanks the glyphs of `lines` that are bitmaps, and returns them as a new group with a mark for
 * each, which may be empty. Its coordinates are the lines' pixels, with the first baseline at 0. */
mark *text_take_emoji(PangoLayout *lines);

#endif
