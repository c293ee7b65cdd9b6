/* Finding attributes and elements in a libxml2 tree, and the images embedded in it. */
#include "import/svg/xml_tree.h"

#include "drawing/codec.h"

#include <string.h>

const char *element_attribute(const xmlNode *element, const char *name) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        if (g_str_equal(attribute->name, name)) {
            return attribute_text(attribute);
        }
    }
    return NULL;
}

/* The first child, or else the next sibling of the element or of its nearest ancestor that
 * has one. */
xmlNode *element_next(xmlNode *element) {
    xmlNode *child = xmlFirstElementChild(element);
    if (child) {
        return child;
    }
    while (element && element->type == XML_ELEMENT_NODE) {
        xmlNode *sibling = xmlNextElementSibling(element);
        if (sibling) {
            return sibling;
        }
        element = element->parent;
    }
    return NULL;
}

GHashTable *elements_by_id(xmlDoc *document) {
    GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        const char *id = element_attribute(element, "id");
        if (id && !g_hash_table_contains(table, id)) {
            g_hash_table_insert(table, (void *)id, element);
        }
    }
    return table;
}

GBytes *element_embedded_image(const xmlNode *element) {
    static const char MARKER[] = ";base64,";
    const char *url = element_attribute(element, "href");
    if (!url || !g_str_has_prefix(url, "data:")) {
        return NULL;
    }
    const char *marker = strstr(url, MARKER);
    if (!marker) {
        return NULL;
    }
    gsize size = 0;
    g_autofree guchar *bytes = g_base64_decode(marker + strlen(MARKER), &size);
    return codec_format(bytes, size) ? g_bytes_new_take(g_steal_pointer(&bytes), size) : NULL;
}
