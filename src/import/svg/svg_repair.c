/* Rewriting an uploaded SVG so that librsvg renders it as a browser would. There are two faults to
 * repair:
 *
 * - An SVG that was copied out of a web page has lost its namespace declarations, and HTML may have
 *   put `viewBox` in lower case.
 * - librsvg before 2.56 lacks <feDropShadow>, and renders nothing of an element that has one. */
#include "import/svg/svg_repair.h"

#include <string.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

/* libxml2 takes a declared prefix off a name, so any prefix that remains was not declared. */
static bool has_undeclared_prefix(const xmlChar *name) {
    return strchr((const char *)name, ':') != NULL;
}

static void rename_node(xmlNode *node, const char *name) {
    xmlNodeSetName(node, (const xmlChar *)name);
}

static void set_attribute(xmlNode *element, const char *name, const char *value) {
    xmlSetProp(element, (const xmlChar *)name, (const xmlChar *)value);
}

/* Of the attributes with an undeclared prefix, only xlink:href affects the rendering. */
static void repair_attributes(xmlNode *element) {
    xmlAttr *attribute = element->properties;
    while (attribute) {
        xmlAttr *next = attribute->next;
        if (g_str_equal(attribute->name, "xlink:href") && !element_attribute(element, "href")) {
            rename_node((xmlNode *)attribute, "href");
        } else if (g_str_equal(attribute->name, "viewbox") &&
                   !element_attribute(element, "viewBox")) {
            rename_node((xmlNode *)attribute, "viewBox");
        } else if (has_undeclared_prefix(attribute->name)) {
            xmlRemoveProp(attribute);
        }
        attribute = next;
    }
}

/* Inserts a new element just before `sibling`, and returns it. */
static xmlNode *insert_before(xmlNode *sibling, const char *name) {
    xmlNode *element = xmlNewDocNode(sibling->doc, sibling->ns, (const xmlChar *)name, NULL);
    return xmlAddPrevSibling(sibling, element);
}

/* Gives `to` the attribute that `from` has, or else `fallback`, unless that is NULL. */
static void copy_attribute(xmlNode *to, const xmlNode *from, const char *name,
                           const char *fallback) {
    const char *value = element_attribute(from, name);
    if (value) {
        set_attribute(to, name, value);
    } else if (fallback) {
        set_attribute(to, name, fallback);
    }
}

/* Replaces an <feDropShadow> with the filter primitives that it stands for. Each takes the result
 * of the one before as its input. The element itself becomes the last, and so keeps its `result`.
 * Each "2" is the default that SVG gives that attribute. */
static void expand_drop_shadow(xmlNode *shadow) {
    xmlNode *source = insert_before(shadow, "feOffset"); /* by nothing: this only names the input */
    copy_attribute(source, shadow, "in", NULL);
    set_attribute(source, "result", "shadow-source");

    xmlNode *blur = insert_before(shadow, "feGaussianBlur");
    copy_attribute(blur, shadow, "stdDeviation", "2");

    xmlNode *offset = insert_before(shadow, "feOffset");
    copy_attribute(offset, shadow, "dx", "2");
    copy_attribute(offset, shadow, "dy", "2");
    set_attribute(offset, "result", "shadow-shape");

    xmlNode *flood = insert_before(shadow, "feFlood");
    copy_attribute(flood, shadow, "flood-color", NULL);
    copy_attribute(flood, shadow, "flood-opacity", NULL);
    copy_attribute(flood, shadow, "style", NULL);

    xmlNode *colored_shadow = insert_before(shadow, "feComposite");
    set_attribute(colored_shadow, "in2", "shadow-shape");
    set_attribute(colored_shadow, "operator", "in");

    rename_node(shadow, "feComposite"); /* the source, over the coloured shadow */
    set_attribute(shadow, "in", "shadow-source");
}

void svg_repair(xmlDoc *document) {
    xmlNode *root = xmlDocGetRootElement(document);
    g_assert(element_is(root, "svg"));
    if (!root->ns) {
        xmlNewNs(root, (const xmlChar *)SVG_NAMESPACE, NULL);
    }
    for (xmlNode *element = root; element; element = element_next(element)) {
        repair_attributes(element);
        if (has_undeclared_prefix(element->name)) {
            rename_node(element, "metadata"); /* which is never rendered */
        } else if (element_is(element, "feDropShadow")) {
            expand_drop_shadow(element);
        }
    }
}
