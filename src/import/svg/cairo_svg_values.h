/* Reading the attributes and properties in the SVG that cairo writes when an upload is painted on
 * its SVG surface: numbers, transforms, path data, pens (stroke styles) and brushes (colours and
 * gradients). Only the syntax that cairo uses is understood. Nothing here fails: what is absent or
 * unreadable gets a default. */
#ifndef IMPORT_SVG_CAIRO_SVG_VALUES_H
#define IMPORT_SVG_CAIRO_SVG_VALUES_H

#include "drawing/mark.h"
#include "import/svg/xml_tree.h"

/* An element, with what it inherits along the route by which it was reached. That route may pass
 * through <use>, so one element can have many scopes. */
typedef struct svg_scope {
    xmlNode *element;
    const struct svg_scope *parent; /* where inherited properties come from, or NULL */
    transform to_drawing;           /* from the element's coordinates */
    int depth;                      /* the length of the route */
    bool is_in_mask;                /* whether the route passes through a <mask> */
} svg_scope;

/* The scope of a child of `parent`, which must outlive it. */
svg_scope svg_scope_enter(const svg_scope *parent, xmlNode *element);

/* The value of a property on the element itself, or on the nearest scope that has it. NULL if there
 * is none. The value points into the document, and ends at a ';' or at the end of the string. */
const char *cairo_svg_own_property(const xmlNode *element, const char *name);
const char *cairo_svg_property(const svg_scope *scope, const char *name);

/* Whether the inherited property starts with `keyword`. */
bool cairo_svg_property_is(const svg_scope *scope, const char *name, const char *keyword);

/* The value of an attribute: 0 or the identity if it is absent. */
double cairo_svg_number(const xmlNode *element, const char *name);
transform cairo_svg_transform(const xmlNode *element, const char *name);

/* The rest give their results in the drawing's coordinates, and the caller owns any array
 * in them. */

/* The geometry of a <path> or a <rect>, as an array of cairo_path_data_t. */
GArray *cairo_svg_curve(const svg_scope *scope);

/* The style of the stroke: its width, caps, joins and dashes. */
pen cairo_svg_pen(const svg_scope *scope);

/* The colour and opacity of `property`, which is "fill" or "stroke" and must name no gradient. */
brush cairo_svg_solid_brush(const svg_scope *scope, const char *property);

/* A <linearGradient> or a <radialGradient>. `to_drawing` is the transform of the path that uses
 * it. */
brush cairo_svg_gradient(xmlNode *gradient, transform to_drawing);

#endif
