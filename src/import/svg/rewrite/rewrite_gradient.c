/* A gradient of no length or no radius paints its last colour, where librsvg paints a mean or
 * nothing. And librsvg drops a gradient or a pattern whose template is missing. */
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

static double read_coordinate(const xmlNode *gradient, const char *name, double fallback,
                              GHashTable *by_id) {
    const char *text = element_template_attribute(gradient, name, NULL, by_id);
    return css_number_or(text, CSS_FRACTION_UNITS, fallback);
}

static bool is_degenerate(const xmlNode *gradient, GHashTable *by_id) {
    if (element_is(gradient, "radialGradient")) {
        return read_coordinate(gradient, "r", 1, by_id) == 0;
    }
    return element_is(gradient, "linearGradient") &&
           read_coordinate(gradient, "x1", 0, by_id) ==
               read_coordinate(gradient, "x2", NAN, by_id) &&
           read_coordinate(gradient, "y1", 0, by_id) == read_coordinate(gradient, "y2", 0, by_id);
}

static xmlNode *last_stop(xmlNode *gradient, GHashTable *by_id) {
    for (int k = 0; gradient && k < TEMPLATE_MAX_CHAIN; k++) {
        for (xmlNode *child = xmlLastElementChild(gradient); child;
             child = xmlPreviousElementSibling(child)) {
            if (element_is(child, "stop")) {
                return child;
            }
        }
        gradient = element_target(gradient, "href", by_id);
    }
    return NULL;
}

static void flatten_if_degenerate(xmlNode *element, const char *name, GHashTable *by_id) {
    const xmlNode *owner = element_with_attribute(element, name);
    xmlNode *gradient = owner ? element_target(owner, name, by_id) : NULL;
    xmlNode *stop = gradient && is_degenerate(gradient, by_id) ? last_stop(gradient, by_id) : NULL;
    if (stop) {
        xmlNode *flat = element_new_definition(element->doc, "linearGradient");
        element_set(flat, "gradientUnits", "userSpaceOnUse");
        xmlAddChild(flat, xmlDocCopyNode(stop, stop->doc, 2)); /* with its attributes */
        element_link(element, name, flat);
    }
}

void rewrite_gradient(xmlNode *element, GHashTable *by_id) {
    if (element_is_one_of(element, SVG_SHAPES)) {
        flatten_if_degenerate(element, "fill", by_id);
        flatten_if_degenerate(element, "stroke", by_id);
    } else if (element_is_one_of(element, "linearGradient radialGradient pattern") &&
               !element_target(element, "href", by_id)) {
        element_set(element, "href", NULL);
    }
}
