/* The fonts that text is set in. */
#ifndef SHAPES_BUILTIN_TEXT_FONT_H
#define SHAPES_BUILTIN_TEXT_FONT_H

#include "base/error.h"

#include <pango/pangocairo.h>

/* cairo rounds a path to 1/256 of a pixel, so text is laid out large. */
#define TEXT_EM_PIXELS 2048

#define TEXT_DEFAULT_FONT "DejaVu Sans Bold"

/* This thread's font map of the installed fonts, without those that Gasket has brought with it only
 * since release 1.0. They have many characters that older fonts have too, and would take them over,
 * which would move motifs. The thread owns the map. */
PangoFontMap *text_font_map_of_release_1(void);

/* A new description of `words`: a family that `fonts` has, and then any style. Returns NULL with an
 * error at `pointer`. */
PangoFontDescription *text_font_find(PangoFontMap *fonts, const char *words, const char *pointer,
                                     gasket_error *error);

/* Whether the family, or one of those that Gasket has always brought with it, has an outline for
 * the character. */
bool text_font_has_outline(const PangoFontDescription *font, gunichar character);

/* Whether the font's glyphs are colour bitmaps, as emoji are. `font` may be NULL. */
bool text_font_has_bitmaps(PangoFont *font);

#endif
