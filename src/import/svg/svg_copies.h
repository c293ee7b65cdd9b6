/* Settling which elements an SVG shows where: the copies of <use>, and the choice of <switch>. */
#ifndef IMPORT_SVG_SVG_COPIES_H
#define IMPORT_SVG_SVG_COPIES_H

#include "import/svg/xml_tree.h"

/* Gives each <use> its own copy of what it names, as its child, so that whatever an element
 * inherits comes from its ancestors. The number of elements must have been checked. */
void svg_copies_make(xmlDoc *document);

/* Hides the elements whose conditions fail for a reader of English, and all that a <switch> does
 * not choose. */
void svg_conditions_apply(xmlDoc *document);

#endif
