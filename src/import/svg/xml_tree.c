/* Finding and changing attributes and elements in a libxml2 tree. */
#include "import/svg/xml_tree.h"

#include "drawing/codec.h"

#include <math.h>
#include <string.h>

const char *element_attribute(const xmlNode *element, const char *name) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        if (g_str_equal(attribute->name, name)) {
            return attribute_text(attribute);
        }
    }
    return NULL;
}

const char *element_attribute_or(const xmlNode *element, const char *name, const char *fallback) {
    const char *value = element_attribute(element, name);
    return value ? value : fallback;
}

const xmlNode *element_with_attribute(const xmlNode *element, const char *name) {
    while (element && !element_attribute(element, name)) {
        element = element_parent(element);
    }
    return element;
}

const char *element_inherited_or(const xmlNode *element, const char *name, const char *fallback) {
    const xmlNode *owner = element_with_attribute(element, name);
    return owner ? element_attribute(owner, name) : fallback;
}

bool element_is_one_of(const xmlNode *element, const char *names) {
    const char *name = element_name(element);
    size_t length = strlen(name);
    for (const char *at = strstr(names, name); at; at = strstr(at + 1, name)) {
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

char *element_text(const xmlNode *element) {
    xmlChar *content = xmlNodeGetContent(element);
    char *text = g_strdup(content ? (const char *)content : "");
    xmlFree(content);
    return text;
}

xmlNode *element_target(const xmlNode *element, const char *name, GHashTable *by_id) {
    const char *text = element_attribute_or(element, name, "");
    bool is_url = g_str_has_prefix(text, "url(");
    text += is_url ? strlen("url(") : 0;
    text += strspn(text, " \"'");
    if (*text != '#') {
        return NULL;
    }
    g_autofree char *id = g_strndup(text + 1, strcspn(text + 1, is_url ? "\"')" : ""));
    return g_hash_table_lookup(by_id, id);
}

const char *element_template_attribute(const xmlNode *server, const char *name,
                                       const char *fallback, GHashTable *by_id) {
    for (int k = 0; server && k < TEMPLATE_MAX_CHAIN; k++) {
        const char *value = element_attribute(server, name);
        if (value) {
            return value;
        }
        server = element_target(server, "href", by_id);
    }
    return fallback;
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

void element_set(xmlNode *element, const char *name, const char *value) {
    if (!value) {
        xmlUnsetNsProp(element, NULL, (const xmlChar *)name);
    } else if (value != element_attribute(element, name)) {
        xmlSetNsProp(element, NULL, (const xmlChar *)name, (const xmlChar *)value);
    }
}

/* librsvg keeps no more than nine digits. */
char *numbers_joined(const double *values, size_t count) {
    GString *text = g_string_new(NULL);
    for (size_t k = 0; k < count; k++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.9g", isfinite(values[k]) ? values[k] : 0);
        g_string_append(g_string_append(text, k > 0 ? " " : ""), digits);
    }
    return g_string_free(text, false);
}

void element_set_numbers(xmlNode *element, const char *names, const double *values) {
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (size_t k = 0; list[k]; k++) {
        g_autofree char *text = numbers_joined(&values[k], 1);
        element_set(element, list[k], text);
    }
}

void element_link(xmlNode *element, const char *name, xmlNode *target) {
    if (!element_attribute(target, "id")) {
        g_autofree char *id = g_strdup_printf(PRIVATE("%p"), (void *)target);
        element_set(target, "id", id);
    }
    const char *id = element_attribute(target, "id");
    g_autofree char *link = g_str_equal(name, "href") ? g_strconcat("#", id, NULL)
                                                      : g_strconcat("url(#", id, ")", NULL);
    element_set(element, name, link);
}

void element_note_loss(xmlNode *element, const char *key, const char *loss) {
    g_autofree char *name = g_strconcat(LOSS_PREFIX, key, NULL);
    element_set(element, name, loss);
}

void element_rename(xmlNode *element, const char *name) {
    xmlNodeSetName(element, (const xmlChar *)name);
}

xmlNode *element_add_child(xmlNode *parent, const char *name) {
    return xmlNewChild(parent, NULL, (const xmlChar *)name, NULL);
}

xmlNode *element_insert_before(xmlNode *sibling, const char *name) {
    return xmlAddPrevSibling(sibling, element_add_child(sibling->parent, name));
}

xmlNode *element_new_definition(xmlDoc *document, const char *name) {
    return element_add_child(xmlDocGetRootElement(document), name);
}

xmlNode *element_wrap_in_group(xmlNode *element) {
    xmlNode *group = element_insert_before(element, "g");
    xmlUnlinkNode(element);
    xmlAddChild(group, element);
    element_set(group, "transform", element_attribute(element, "transform"));
    element_set(element, "transform", NULL);
    element_set(group, "id", element_attribute(element, "id"));
    return group;
}
