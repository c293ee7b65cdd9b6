/* An SVG that was copied out of a web page has lost its namespace declarations, and HTML may have
 * put `viewBox` in lower case. Editors write wrong namespaces, and fill others with their own data.
 * So namespaces are settled once: what is SVG is put in none, what is not is dropped, and the root
 * alone declares SVG's. */
#include "import/svg/svg_repair.h"

#include <string.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

/* The names that HTML puts in lower case. */
static const char *const MIXED_CASE_NAMES[] = {
    "viewBox",       "preserveAspectRatio", "linearGradient",      "radialGradient",
    "gradientUnits", "gradientTransform",   "spreadMethod",        "clipPath",
    "clipPathUnits", "patternUnits",        "patternContentUnits", "patternTransform",
    "textPath",      "startOffset",         "foreignObject",
};

static const char *prefix_of(const xmlNs *space) {
    return space && space->prefix ? (const char *)space->prefix : "";
}

/* Whatever the root is in counts as SVG's namespace. */
static bool is_svg_namespace(const xmlNs *space, const xmlNs *of_root) {
    return !space || xmlStrEqual(space->href, (const xmlChar *)SVG_NAMESPACE) ||
           (of_root && xmlStrEqual(space->href, of_root->href));
}

/* libxml2 takes a declared prefix off a name, so any prefix that remains was not declared. */
static void repair_name(xmlNode *node, const char *undeclared_prefix) {
    g_autofree char *name = g_strdup(element_name(node));
    if (g_str_has_prefix(name, undeclared_prefix)) {
        element_rename(node, name + strlen(undeclared_prefix));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(MIXED_CASE_NAMES); i++) {
        if (g_ascii_strcasecmp(name, MIXED_CASE_NAMES[i]) == 0) {
            element_rename(node, MIXED_CASE_NAMES[i]);
        }
    }
}

static bool is_xlink(const xmlAttr *attribute) {
    return attribute->ns && g_str_equal(attribute->name, "href") &&
           (g_str_equal(prefix_of(attribute->ns), "xlink") ||
            xmlStrstr(attribute->ns->href, (const xmlChar *)"xlink"));
}

/* Whether an attribute before this one has its name. librsvg refuses a file with two. */
static bool is_repeated(const xmlAttr *attribute) {
    for (const xmlAttr *other = attribute->prev; other; other = other->prev) {
        if (!other->ns && g_str_equal(other->name, attribute->name)) {
            return true;
        }
    }
    return false;
}

/* A plain `href` wins over `xlink:href`. */
static void repair_attributes(xmlNode *element) {
    bool has_plain_href = xmlHasNsProp(element, (const xmlChar *)"href", NULL) != NULL;
    for (xmlAttr *attribute = element->properties, *next = NULL; attribute; attribute = next) {
        next = attribute->next;
        if (is_xlink(attribute) && !has_plain_href) {
            attribute->ns = NULL;
        }
        const xmlChar *written = attribute->name;
        repair_name((xmlNode *)attribute, "xlink:");
        const char *name = (const char *)attribute->name;
        bool is_foreign = attribute->ns ? !g_str_equal(prefix_of(attribute->ns), "xml")
                                        : g_str_equal(name, "space");
        bool may_repeat = attribute->name != written || g_str_equal(name, "href") ||
                          g_ascii_strcasecmp(name, "viewBox") == 0;
        if (is_foreign || strchr(name, ':') || g_str_has_prefix(name, PRIVATE("")) ||
            (may_repeat && is_repeated(attribute))) {
            xmlRemoveProp(attribute);
        }
    }
}

void svg_repair(xmlDoc *document) {
    xmlNode *root = xmlDocGetRootElement(document);
    const xmlNs *of_root = root->ns;
    for (xmlNode *element = root; element; element = element_next(element)) {
        repair_attributes(element);
        repair_name(element, "svg:");
        bool is_foreign = !is_svg_namespace(element->ns, of_root) && !element_is(element, "style");
        if (is_foreign || strchr(element_name(element), ':')) {
            element_rename(element, "metadata"); /* which is never rendered */
        }
        element->ns = NULL;
    }
    for (xmlNode *element = root; element; element = element_next(element)) {
        g_clear_pointer(&element->nsDef, xmlFreeNsList);
    }
    xmlNewNs(root, (const xmlChar *)SVG_NAMESPACE, NULL);
}
