/* Reading marks from the SVG that cairo's SVG surface writes when librsvg paints an upload on it.
 * That is a small subset of SVG, with no style sheets, units or text, and no shapes but paths and
 * rectangles. */
#ifndef IMPORT_SVG_CAIRO_SVG_READER_H
#define IMPORT_SVG_CAIRO_SVG_READER_H

#include "drawing/mark.h"

/* Returns a group of the visible marks, mapped to the drawing's coordinates by `to_drawing` and
 * then clipped to `page`. The caller releases it. Returns NULL if the text uses something that
 * marks cannot express, or needs so many of them that a bitmap would be better. */
mark *cairo_svg_read(const GString *text, transform to_drawing, box page);

#endif
