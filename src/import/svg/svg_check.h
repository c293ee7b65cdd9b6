/* Checking an uploaded SVG before librsvg is given it to render. */
#ifndef IMPORT_SVG_SVG_CHECK_H
#define IMPORT_SVG_SVG_CHECK_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Fails if the document has too many elements or nests them too deeply. Otherwise removes its links
 * to other files, and adds to `warnings`, a list of sentences, whatever will not be rendered as its
 * author saw it. */
bool svg_check(xmlDoc *document, GPtrArray *warnings, gasket_error *error);

#endif
