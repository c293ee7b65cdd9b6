/* Mending the names and namespaces of an SVG as people really save it. */
#ifndef IMPORT_SVG_SVG_REPAIR_H
#define IMPORT_SVG_SVG_REPAIR_H

#include "import/svg/xml_tree.h"

/* Leaves only SVG's own elements and attributes, with no prefix but `xml:`. */
void svg_repair(xmlDoc *document);

#endif
