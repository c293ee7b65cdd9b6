/* A <use> stays, and is pointed at its copy. librsvg paints no child of a <use>, so the copy shows
 * once. A copy's `_private` is the element that it was made from. */
#include "import/svg/svg_copies.h"

#include "import/svg/css/css_text.h"

#include <string.h>

/* Once this many bytes have been copied, each further <use> shares its original. */
enum { COPIES_MAX_BYTES = 64 << 20 };

static xmlNode *copy_tree(xmlNode *original, size_t *byte_count) {
    xmlNode *copy = xmlDocCopyNode(original, original->doc, 2); /* with attributes, no children */
    if (original->type != XML_ELEMENT_NODE) {
        *byte_count += sizeof(xmlNode) + (size_t)xmlStrlen(original->content);
        return copy;
    }
    copy->_private = original;
    element_set(copy, "id", NULL);
    for (const xmlAttr *attribute = copy->properties; attribute; attribute = attribute->next) {
        *byte_count += sizeof(xmlAttr) + strlen(attribute_text(attribute));
    }
    for (xmlNode *child = original->children; child; child = child->next) {
        bool is_text = child->type == XML_TEXT_NODE;
        if (is_text || (child->type == XML_ELEMENT_NODE && !child->_private)) {
            xmlAddChild(copy, copy_tree(child, byte_count));
        }
    }
    return copy;
}

static bool lies_within(const xmlNode *element, const xmlNode *original) {
    while (element && element != original && element->_private != original) {
        element = element_parent(element);
    }
    return element != NULL;
}

/* librsvg neither sizes nor clips a <symbol> that has no viewBox, but does a nested <svg>. */
static void size_viewport(xmlNode *copy, const xmlNode *use) {
    element_rename(copy, "svg");
    element_set(copy, "width",
                element_attribute_or(use, "width", element_attribute(copy, "width")));
    element_set(copy, "height",
                element_attribute_or(use, "height", element_attribute(copy, "height")));
}

/* Returns the copy, or NULL if none is made. */
static xmlNode *add_copy(xmlNode *use, xmlNode *original, size_t *byte_count) {
    if (lies_within(use, original)) {
        element_set(use, "display", "none");
        return NULL;
    }
    if (element_is(original, "image")) {
        return NULL; /* it inherits nothing, and is large */
    }
    if (*byte_count > COPIES_MAX_BYTES) {
        element_note_loss(use, "copy", "any var() or newer style in so many copies by <use>");
        return NULL;
    }
    xmlNode *copy = xmlAddChild(use, copy_tree(original, byte_count));
    if (element_is_one_of(copy, "symbol svg")) {
        size_viewport(copy, use);
    }
    return copy;
}

void svg_copies_make(xmlDoc *document) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    g_autoptr(GPtrArray) copies = g_ptr_array_new();
    xmlNode *root = xmlDocGetRootElement(document);
    size_t byte_count = 0;
    for (xmlNode *element = root; element; element = element_next(element)) {
        xmlNode *original =
            element_is(element, "use") ? element_target(element, "href", by_id) : NULL;
        xmlNode *copy = original ? add_copy(element, original, &byte_count) : NULL;
        if (copy) {
            g_ptr_array_add(copies, copy);
        }
    }
    /* Only now, since a <use> may itself be copied. */
    for (guint k = 0; k < copies->len; k++) {
        element_link(element_parent(copies->pdata[k]), "href", copies->pdata[k]);
    }
}

static bool conditions_hold(const xmlNode *element) {
    const char *extensions = element_attribute(element, "requiredExtensions");
    if (extensions && !g_str_equal(extensions, "http://www.w3.org/1999/xhtml")) {
        return false;
    }
    g_auto(GStrv) languages = css_split(element_attribute_or(element, "systemLanguage", "en"), ",");
    for (char **language = languages; *language; language++) {
        if (g_str_equal(*language, "en") || g_str_has_prefix(*language, "en-")) {
            return true;
        }
    }
    return false;
}

/* A <foreignObject> cannot be drawn, so the choice after it is shown as well. */
static void choose_child(xmlNode *choices) {
    bool is_chosen = false;
    for (xmlNode *child = xmlFirstElementChild(choices); child;
         child = xmlNextElementSibling(child)) {
        if (element_is_one_of(child, "metadata title desc")) {
            continue;
        }
        if (is_chosen) {
            element_set(child, "display", "none");
        }
        is_chosen |= conditions_hold(child) && !element_is(child, "foreignObject");
    }
    element_rename(choices, "g");
}

void svg_conditions_apply(xmlDoc *document) {
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        if (element_is(element, "switch")) {
            choose_child(element);
        }
        if (!conditions_hold(element)) {
            element_set(element, "display", "none");
        }
        element_set(element, "requiredExtensions", NULL);
        element_set(element, "requiredFeatures", NULL);
        element_set(element, "systemLanguage", NULL);
    }
}
