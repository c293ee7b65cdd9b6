/* Styling an SVG, so that each property of an element is one attribute, in a form that librsvg
 * reads. Between the two functions, <use> can make its copies, which inherit from it. */
#ifndef IMPORT_SVG_SVG_STYLE_H
#define IMPORT_SVG_SVG_STYLE_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Replaces the style sheets and each `style` with the attributes that win the cascade. Fails if
 * that is too much work. */
bool svg_style_cascade(xmlDoc *document, GPtrArray *warnings, gasket_error *error);

/* Resolves what depends on an element's ancestors: var(), currentColor and relative units. */
bool svg_style_compute(xmlDoc *document, gasket_error *error);

/* Removes the private attributes, and puts into `style` what librsvg reads only there. */
void svg_style_finish(xmlDoc *document);

#endif
