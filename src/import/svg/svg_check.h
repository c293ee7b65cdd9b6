/* Checking an uploaded SVG before librsvg is given it to render. */
#ifndef IMPORT_SVG_SVG_CHECK_H
#define IMPORT_SVG_SVG_CHECK_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Fails if the document has too many elements or nests them too deeply. Otherwise removes its links
 * to other files, and tells in `warnings`, a list of sentences, of any script. */
bool svg_check(xmlDoc *document, GPtrArray *warnings, gasket_error *error);

#endif
