/* Setting an SVG's text. */
#ifndef IMPORT_SVG_TEXT_SVG_TEXT_H
#define IMPORT_SVG_TEXT_SVG_TEXT_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Pango multiplies a font's size by the square of the scale that it is painted at, and FreeType
 * fails if that passes 65,535. So text that is left to librsvg has a limit on that scale. */
typedef struct text_zoom {
    bool must_be_free; /* whether to turn all text into paths, so that there is no limit */
    double limit;      /* in pixels to one of the page's; set by svg_text_set */
} text_zoom;

/* Lays out each <text> among the `drawn` elements of a styled document, and turns into paths any
 * that librsvg would set wrongly. Fails if no installed font has one of its characters. */
bool svg_text_set(const GPtrArray *drawn, GHashTable *by_id, text_zoom *zoom, GPtrArray *warnings,
                  gasket_error *error);

#endif
