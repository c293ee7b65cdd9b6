/* What browsers forgive or know, and librsvg does not. */
#include "import/svg/svg_parse.h"

#include <string.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

static bool has_undeclared_prefix(const xmlChar *name) {
    return strchr((const char *)name, ':') != NULL;
}

/* An SVG cut from a web page has lost its namespace declarations. Of the names that needed one,
 * only xlink:href matters to the picture. */
static void mend_attributes(xmlNode *element) {
    for (xmlAttr *item = element->properties, *next = NULL; item; item = next) {
        next = item->next;
        if (g_str_equal(item->name, "xlink:href") && !element_attribute(element, "href")) {
            xmlNodeSetName((xmlNode *)item, (const xmlChar *)"href");
        } else if (g_str_equal(item->name, "viewbox") && !element_attribute(element, "viewBox")) {
            xmlNodeSetName((xmlNode *)item, (const xmlChar *)"viewBox");
        } else if (has_undeclared_prefix(item->name)) {
            xmlRemoveProp(item);
        }
    }
}

static xmlNode *add_primitive(xmlNode *before, const char *name, const char *const attributes[]) {
    xmlNode *element = xmlNewDocNode(before->doc, before->ns, (const xmlChar *)name, NULL);
    for (const char *const *pair = attributes; *pair; pair += 2) {
        if (pair[1]) {
            xmlSetProp(element, (const xmlChar *)pair[0], (const xmlChar *)pair[1]);
        }
    }
    return xmlAddPrevSibling(before, element);
}

static const char *attribute_or(const xmlNode *element, const char *name, const char *fallback) {
    const char *value = element_attribute(element, name);
    return value ? value : fallback;
}

/* librsvg before 2.56 lacks <feDropShadow>, and then draws nothing of what it is on. This writes
 * out the steps that it stands for, and turns the element itself into the last of them. */
static void spell_out_shadow(xmlNode *shadow) {
#define OWN(name, fallback) name, attribute_or(shadow, name, fallback)
#define PRIMITIVE(name, ...) add_primitive(shadow, name, (const char *[]){__VA_ARGS__, NULL})
    PRIMITIVE("feOffset", OWN("in", NULL), "result", "shadow-source");
    PRIMITIVE("feGaussianBlur", OWN("stdDeviation", "2"));
    PRIMITIVE("feOffset", OWN("dx", "2"), OWN("dy", "2"), "result", "shadow-shape");
    PRIMITIVE("feFlood", OWN("flood-color", NULL), OWN("flood-opacity", NULL), OWN("style", NULL));
    PRIMITIVE("feComposite", "in2", "shadow-shape", "operator", "in");
#undef PRIMITIVE
#undef OWN
    xmlNodeSetName(shadow, (const xmlChar *)"feComposite");
    xmlSetProp(shadow, (const xmlChar *)"in", (const xmlChar *)"shadow-source");
}

void svg_source_mend(xmlNode *root) {
    if (!root->ns) {
        xmlNewNs(root, (const xmlChar *)SVG_NAMESPACE, NULL);
    }
    for (xmlNode *element = root; element; element = element_next(element)) {
        mend_attributes(element);
        if (has_undeclared_prefix(element->name)) {
            xmlNodeSetName(element, (const xmlChar *)"metadata");
        } else if (element_is(element, "feDropShadow") && element != root) {
            spell_out_shadow(element);
        }
    }
}
