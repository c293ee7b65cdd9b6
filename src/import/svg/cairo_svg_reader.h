/* Reads the SVG that cairo writes, which has no CSS, units, text or shapes but paths. */
#ifndef IMPORT_SVG_CAIRO_SVG_READER_H
#define IMPORT_SVG_CAIRO_SVG_READER_H

#include "drawing/mark.h"

/* A group of the visible marks, under `placing` and cut to `page`, or NULL if marks cannot say
 * what the text does. */
mark *flat_svg_read(const GString *text, transform placing, box page);

#endif
