/* librsvg cannot be interrupted once it has begun, so a document that is plainly too much work is
 * refused beforehand. A small file can be a lot of work: thirty groups, each with two <use> of the
 * one before, make a thousand million copies. */
#include "import/svg/svg_check.h"

#include "import/warnings.h"

/* Both count the copies that <use> makes. */
enum { SVG_MAX_ELEMENTS = 100000, SVG_MAX_NESTING = 120 };

/* Counts elements as they would be rendered, with each <use> expanded. */
typedef struct element_counter {
    GHashTable *elements_by_id;
    size_t count;
    bool is_too_deep;
    const xmlNode *ancestors[SVG_MAX_NESTING]; /* of the current element, from the root down */
} element_counter;

static bool is_own_ancestor(const element_counter *self, const xmlNode *element, int depth) {
    for (int k = 0; k < depth; k++) {
        if (self->ancestors[k] == element) {
            return true;
        }
    }
    return false;
}

/* The element of this document that a <use> copies, or NULL. */
static xmlNode *use_target(const element_counter *self, const xmlNode *element) {
    if (!element_is(element, "use")) {
        return NULL;
    }
    const char *url = element_attribute(element, "href");
    if (!url || url[0] != '#') {
        return NULL;
    }
    return g_hash_table_lookup(self->elements_by_id, url + 1);
}

/* Counts the element and all that it contains or copies, stopping once either limit is passed. */
static void count_elements(element_counter *self, xmlNode *element, int depth) {
    if (depth == SVG_MAX_NESTING) {
        self->is_too_deep = true;
    }
    if (self->is_too_deep) {
        return;
    }
    self->count++;
    /* A <use> of its own ancestor renders nothing, so it is not an endless loop. */
    if (self->count > SVG_MAX_ELEMENTS || is_own_ancestor(self, element, depth)) {
        return;
    }
    self->ancestors[depth] = element;
    xmlNode *target = use_target(self, element);
    if (target) {
        count_elements(self, target, depth + 1);
    }
    xmlNode *child = xmlFirstElementChild(element);
    while (child && self->count <= SVG_MAX_ELEMENTS) {
        count_elements(self, child, depth + 1);
        child = xmlNextElementSibling(child);
    }
}

static bool check_element_count(xmlDoc *document, gasket_error *error) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    element_counter counter = {.elements_by_id = by_id};
    count_elements(&counter, xmlDocGetRootElement(document), 0);
    if (counter.is_too_deep) {
        return error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                         "The SVG nests elements more than %d deep. Ungroup them.",
                         SVG_MAX_NESTING);
    }
    if (counter.count > SVG_MAX_ELEMENTS) {
        return error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                         "The SVG has more than %d elements, counting each copy that <use> makes. "
                         "Simplify it, or export it as PNG.",
                         SVG_MAX_ELEMENTS);
    }
    return true;
}

static void warn_of_element(const xmlNode *element, GPtrArray *warnings) {
    if (element_is(element, "script")) {
        warnings_add_once(warnings, "The SVG's scripts were left out.");
    } else if (element_is(element, "text")) {
        warnings_add_once(warnings,
                          "The SVG has live text, which was set in the fonts installed here. "
                          "Convert text to paths to keep your own font.");
    } else if (element_is(element, "flowRoot")) {
        /* Inkscape's wrapped text, which librsvg ignores. */
        warnings_add_once(warnings,
                          "The SVG's flowed text, if any, was left out. Convert it to paths.");
    }
}

/* Whether rendering the element loads what its `href` names. "include" is that of XInclude. */
static bool loads_its_href(const xmlNode *element) {
    return element_is(element, "image") || element_is(element, "feImage") ||
           element_is(element, "use") || element_is(element, "include");
}

static bool is_external_url(const char *url) {
    return url[0] != '\0' && url[0] != '#' && !g_str_has_prefix(url, "data:");
}

/* Removes links to other files. librsvg is given no base file and would refuse them anyway, so this
 * is a second line of defence. An element can have both `href` and `xlink:href`. */
static void remove_external_links(xmlNode *element, GPtrArray *warnings) {
    xmlAttr *attribute = element->properties;
    while (attribute) {
        xmlAttr *next = attribute->next;
        if (g_str_equal(attribute->name, "href") && is_external_url(attribute_text(attribute))) {
            xmlRemoveProp(attribute);
            warnings_add_once(warnings, "The SVG links to other files, which were left out. "
                                        "Embed them instead.");
        }
        attribute = next;
    }
}

bool svg_check(xmlDoc *document, GPtrArray *warnings, gasket_error *error) {
    if (!check_element_count(document, error)) {
        return false;
    }
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        warn_of_element(element, warnings);
        if (loads_its_href(element)) {
            remove_external_links(element, warnings);
        }
    }
    return true;
}
