/* Where the elements of a styled SVG lie: their lengths, shapes, transforms and bounding boxes. */
#ifndef IMPORT_SVG_SVG_GEOMETRY_H
#define IMPORT_SVG_SVG_GEOMETRY_H

#include "geometry/path.h"
#include "import/svg/css/css_number.h"
#include "import/svg/xml_tree.h"

#define SVG_SHAPES "path rect circle ellipse line polyline polygon"

enum { SVG_DEFAULT_VIEWPORT_SIDE = 1000 }; /* CSS pixels, for an SVG that gives no size */

/* The side of the viewport that a percentage is of. */
typedef enum length_axis { AXIS_X, AXIS_Y, AXIS_DIAGONAL } length_axis;

/* `element` may be NULL, for the default size. */
double svg_font_size(const xmlNode *element);

/* The size of the page in CSS pixels, and that of an element's viewport in user units. */
vec2 svg_page_size(const xmlNode *root);
vec2 svg_viewport_size(const xmlNode *element);

css_units svg_units(const xmlNode *element, length_axis axis);

/* The length in an attribute, or 0. */
double svg_length(const xmlNode *element, const char *name, length_axis axis);

/* The transform in an attribute, or the identity. */
transform svg_transform(const xmlNode *element, const char *name);
void svg_set_transform(xmlNode *element, const char *name, transform t);

/* How many times longer a transform makes its longest direction than its shortest. */
double transform_stretch(transform t);

/* From the coordinates of an element's children to its own, as a viewBox or a <use> has it. */
transform svg_content_transform(const xmlNode *element);

/* From an element's own coordinates, inside its `transform`, to the page's. */
transform svg_to_page(const xmlNode *element);

/* A new path along one of SVG_SHAPES. It is empty for any other element. */
path *svg_shape_path(const xmlNode *element);

/* The bounding box of an element's geometry, or of its strokes too, in its own coordinates. Text
 * has one once it is laid out. It is BOX_EMPTY if there is nothing, and flat for a level line. */
box svg_bounds(const xmlNode *element, bool with_strokes);

/* Gives text, or a path that stands for some, its bounding box. */
void svg_set_text_bounds(xmlNode *element, box bounds);

/* The box that a CSS keyword such as "fill-box" or "view-box" names. */
box svg_reference_box(const xmlNode *element, const char *keyword);

/* A number or a percentage of a gradient or a pattern, which may come from its template. */
double svg_template_fraction(const xmlNode *server, const char *name, double fallback,
                             GHashTable *by_id);

#endif
