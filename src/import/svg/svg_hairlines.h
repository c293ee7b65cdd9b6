/* Widening the lines of an SVG that are too thin to see in a small motif. */
#ifndef IMPORT_SVG_SVG_HAIRLINES_H
#define IMPORT_SVG_SVG_HAIRLINES_H

#include "drawing/mark.h"

/* A new tree in which no stroke is too thin. If that shows, `warning` is set to a new sentence that
 * says so, and otherwise to NULL. */
mark *svg_hairlines_widen(const mark *marks, char **warning);

#endif
