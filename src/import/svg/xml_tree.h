/* Helpers for reading an SVG as a libxml2 tree. They ignore namespaces, so "href" also finds
 * xlink:href. */
#ifndef IMPORT_SVG_XML_TREE_H
#define IMPORT_SVG_XML_TREE_H

#include <glib.h>
#include <libxml/tree.h>
#include <stdbool.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

static inline bool element_is(const xmlNode *element, const char *name) {
    return g_str_equal(element->name, name);
}

/* The text of an attribute. The document owns it. */
static inline const char *attribute_text(const xmlAttr *attribute) {
    return attribute->children ? (const char *)attribute->children->content : "";
}

/* The text of the attribute with this name, or NULL if the element has none. */
const char *element_attribute(const xmlNode *element, const char *name);

/* The next element in document order, or NULL. Starting from the root, this visits them all. */
xmlNode *element_next(xmlNode *element);

/* A new table from each id to the first element that has it. The caller releases the table, which
 * must not outlive the document. */
GHashTable *elements_by_id(xmlDoc *document);

/* The PNG or JPEG file in the element's `href`, which the caller releases. NULL unless that is a
 * base64 data: URL of one. */
GBytes *element_embedded_image(const xmlNode *element);

#endif
