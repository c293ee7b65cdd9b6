/* Finding the elements that take part in an SVG's picture. */
#ifndef IMPORT_SVG_SVG_DRAWN_H
#define IMPORT_SVG_SVG_DRAWN_H

#include "import/svg/xml_tree.h"

/* A new list of the elements of a styled document that a viewer comes to: those that are not
 * hidden, and the gradients, clips and so on that these use. An element comes before its
 * children. */
GPtrArray *svg_drawn_elements(xmlDoc *document);

#endif
