/* librsvg cannot be interrupted once it has begun, so a document that is plainly too much work is
 * refused beforehand. A small file can be a lot of work: thirty groups, each with two <use> of the
 * one before, make a thousand million copies. */
#include "import/svg/svg_check.h"

#include "import/warnings.h"

#include <string.h>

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
    xmlNode *target =
        element_is(element, "use") ? element_target(element, "href", self->elements_by_id) : NULL;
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

/* Whether rendering the element loads what its `href` names. */
static bool loads_its_href(const xmlNode *element) {
    return element_is_one_of(element,
                             "image feImage use linearGradient radialGradient pattern include");
}

static bool is_external_url(const char *url) {
    url += strspn(url, " ");
    return url[0] != '\0' && url[0] != '#' &&
           g_ascii_strncasecmp(url, "data:", strlen("data:")) != 0;
}

/* librsvg is given no base file and would refuse a link to another anyway, so this is a second line
 * of defence. The link earns a warning only if its element turns out to be drawn. */
static void remove_external_link(xmlNode *element) {
    if (loads_its_href(element) && is_external_url(element_attribute_or(element, "href", ""))) {
        element_set(element, "href", NULL);
        element_set(element, PRIVATE("link"), "");
    }
}

bool svg_check(xmlDoc *document, GPtrArray *warnings, gasket_error *error) {
    if (!check_element_count(document, error)) {
        return false;
    }
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        remove_external_link(element);
        if (element_is(element, "script")) {
            warnings_add_once(warnings, "The SVG's scripts were left out.");
        }
    }
    return true;
}
