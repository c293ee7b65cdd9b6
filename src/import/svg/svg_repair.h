/* Rewriting the parts of an SVG that browsers accept and librsvg does not. */
#ifndef IMPORT_SVG_SVG_REPAIR_H
#define IMPORT_SVG_SVG_REPAIR_H

#include "import/svg/xml_tree.h"

/* Changes the document in place, so that librsvg renders it as a browser would. */
void svg_repair(xmlDoc *document);

#endif
