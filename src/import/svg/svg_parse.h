/* Parsing the bytes of an uploaded SVG into an XML tree. */
#ifndef IMPORT_SVG_SVG_PARSE_H
#define IMPORT_SVG_SVG_PARSE_H

#include "base/error.h"
#include "import/svg/xml_tree.h"

/* Reads XML in any encoding, and expands the entities that it defines itself. No file or URL is
 * ever opened. Returns a document whose root is <svg>, which the caller frees, or NULL with an
 * error. */
xmlDoc *svg_parse(const void *bytes, size_t size, gasket_error *error);

#endif
