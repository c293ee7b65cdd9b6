/* CSS properties that stand for others, such as `font` and `marker`. */
#ifndef IMPORT_SVG_SVG_SHORTHANDS_H
#define IMPORT_SVG_SVG_SHORTHANDS_H

#include "import/svg/xml_tree.h"

typedef void property_setter(xmlNode *element, const char *name, const char *value);

/* Calls `set` with each property that the declaration stands for. Returns false if it is no
 * shorthand, or if its value is not understood. */
bool svg_shorthand_expand(xmlNode *element, const char *name, const char *value,
                          property_setter *set);

#endif
