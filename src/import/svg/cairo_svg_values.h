/* The values in the SVG that cairo writes. */
#ifndef IMPORT_SVG_CAIRO_SVG_VALUES_H
#define IMPORT_SVG_CAIRO_SVG_VALUES_H

#include "drawing/mark.h"
#include "import/svg/svg_parse.h"

/* An element, as it is reached through its ancestors and through <use>. */
typedef struct flat_scope {
    xmlNode *element;
    const struct flat_scope *outer; /* or NULL */
    transform placing;              /* takes the element into the drawing's coordinates */
    int depth;
    bool in_mask;
} flat_scope;

flat_scope flat_enter(const flat_scope *outer, xmlNode *element);

/* An inherited property, from `style` or an attribute, or NULL. It ends at a ';' or a zero. */
const char *flat_property(const flat_scope *scope, const char *name);
bool flat_property_is(const flat_scope *scope, const char *name, const char *value);

/* Reads an attribute; 0 or the identity if it is absent. */
double flat_number(const xmlNode *element, const char *name);
transform flat_transform(const xmlNode *element, const char *name);

/* The curve of a <path> or a <rect>. */
GArray *flat_curve(const flat_scope *scope);

pen flat_pen(const flat_scope *scope);

/* The paint of `property`, "fill" or "stroke", when it is a colour. */
paint flat_solid(const flat_scope *scope, const char *property);

paint flat_gradient(xmlNode *gradient, transform placing);

#endif
