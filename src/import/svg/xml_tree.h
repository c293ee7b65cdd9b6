/* Helpers for reading and changing an SVG as a libxml2 tree. They ignore namespaces, so "href" also
 * finds xlink:href. */
#ifndef IMPORT_SVG_XML_TREE_H
#define IMPORT_SVG_XML_TREE_H

#include <glib.h>
#include <libxml/tree.h>
#include <stdbool.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* The name of an attribute that one stage of the import leaves for another. */
#define PRIVATE(name) "gasket-" name

/* Notes of what cannot be drawn start with this, and those that matter only to text with both. */
#define LOSS_PREFIX PRIVATE("loss-")
#define TEXT_LOSS_KEY "in-text-"

static inline const char *element_name(const xmlNode *element) {
    return (const char *)element->name;
}

/* NULL for the root. */
static inline xmlNode *element_parent(const xmlNode *element) {
    return element->parent && element->parent->type == XML_ELEMENT_NODE ? element->parent : NULL;
}

/* `names` has spaces between them. */
bool element_is_one_of(const xmlNode *element, const char *names);

static inline bool element_is(const xmlNode *element, const char *name) {
    return g_str_equal(element->name, name);
}

/* The text of an attribute. The document owns it. */
static inline const char *attribute_text(const xmlAttr *attribute) {
    return attribute->children ? (const char *)attribute->children->content : "";
}

/* The text of the attribute with this name, or NULL if the element has none. */
const char *element_attribute(const xmlNode *element, const char *name);
const char *element_attribute_or(const xmlNode *element, const char *name, const char *fallback);

/* The element or its nearest ancestor that has the attribute, or NULL; and the text there. */
const xmlNode *element_with_attribute(const xmlNode *element, const char *name);
const char *element_inherited_or(const xmlNode *element, const char *name, const char *fallback);

/* All the text inside the element, which the caller frees. */
char *element_text(const xmlNode *element);

/* The element that an attribute names as "#id" or "url(#id)", or NULL. */
xmlNode *element_target(const xmlNode *element, const char *name, GHashTable *by_id);

/* The attribute of a gradient or a pattern, which may come from its template: the one that its
 * `href` names. A chain of them is followed only so far, since it may be a circle. */
enum { TEMPLATE_MAX_CHAIN = 32 };
const char *element_template_attribute(const xmlNode *server, const char *name,
                                       const char *fallback, GHashTable *by_id);

/* The next element in document order, or NULL. Starting from the root, this visits them all. */
xmlNode *element_next(xmlNode *element);

/* A new table from each id to the first element that has it. The caller releases the table, which
 * must not outlive the document. */
GHashTable *elements_by_id(xmlDoc *document);

/* The PNG or JPEG file in the element's `href`, which the caller releases. NULL unless that is a
 * base64 data: URL of one. */
GBytes *element_embedded_image(const xmlNode *element);

/* A `value` of NULL removes the attribute. */
void element_set(xmlNode *element, const char *name, const char *value);

/* Gives each of the `names`, which have spaces between them, the next of the `values`. */
void element_set_numbers(xmlNode *element, const char *names, const double *values);

/* New text of the numbers, with spaces between them. */
char *numbers_joined(const double *values, size_t count);

/* Makes an attribute refer to `target`, which is given an id if it has none. */
void element_link(xmlNode *element, const char *name, xmlNode *target);

/* Notes what is lost, in words for a warning, should the element be drawn. A later note with the
 * same `key` replaces it, and NULL takes it back. */
void element_note_loss(xmlNode *element, const char *key, const char *loss);

void element_rename(xmlNode *element, const char *name);

/* Each returns a new, empty element. A definition, such as a gradient, goes at the root's end. */
xmlNode *element_add_child(xmlNode *parent, const char *name);
xmlNode *element_insert_before(xmlNode *sibling, const char *name);
xmlNode *element_new_definition(xmlDoc *document, const char *name);

/* A new group around the element, with its coordinates and its id. A reference finds the
 * first element that has an id, and so the group. */
xmlNode *element_wrap_in_group(xmlNode *element);

#endif
