/* Checking a property's value, and putting it in a form that librsvg reads. */
#ifndef IMPORT_SVG_SVG_VALUES_H
#define IMPORT_SVG_SVG_VALUES_H

#include "import/svg/svg_properties.h"

/* The value as new text, or NULL if the property cannot have it. Relative units and currentColor
 * are taken from `element` and its ancestors. */
char *svg_value_compute(const xmlNode *element, const svg_property *property, const char *value);

#endif
