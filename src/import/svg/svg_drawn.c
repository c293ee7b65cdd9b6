/* A breadth-first walk from the root, through children and references. */
#include "import/svg/svg_drawn.h"

#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"

/* Elements that show only where they are referred to, or never. */
static const char DEFINITIONS[] =
    "defs symbol linearGradient radialGradient pattern clipPath mask marker filter meshgradient "
    "hatch solidcolor font font-face color-profile cursor view metadata title desc script";
static const char CONTAINERS[] =
    "svg g a use text tspan textPath linearGradient radialGradient pattern clipPath mask marker "
    "filter feMerge feComponentTransfer " SVG_SHAPES " image stop";

typedef struct drawn_walk {
    GHashTable *by_id;
    GHashTable *seen;
    GPtrArray *drawn;
} drawn_walk;

static void visit(drawn_walk *self, xmlNode *element) {
    if (element && g_hash_table_add(self->seen, element)) {
        g_ptr_array_add(self->drawn, element);
    }
}

static bool is_hidden(const xmlNode *element) {
    if (css_is_one_of(element_attribute(element, "display"), "none")) {
        return true;
    }
    bool is_clear =
        css_number_or(element_attribute(element, "opacity"), CSS_FRACTION_UNITS, 1) <= 0;
    if (is_clear && !element_is(element_parent(element), "clipPath")) {
        return true;
    }
    return element_is_one_of(element, SVG_SHAPES " image foreignObject flowRoot") &&
           !g_str_equal(element_inherited_or(element, "visibility", "visible"), "visible");
}

static void visit_references(drawn_walk *self, xmlNode *element) {
    static const char *const INHERITED[] = {"fill", "stroke", "marker-start", "marker-mid",
                                            "marker-end"};
    static const char *const OWN[] = {"clip-path", "mask", "filter"};
    bool is_painted = element_is_one_of(element, SVG_SHAPES " text tspan textPath");
    for (size_t i = 0; i < G_N_ELEMENTS(INHERITED) && is_painted; i++) {
        const xmlNode *owner = element_with_attribute(element, INHERITED[i]);
        visit(self, owner ? element_target(owner, INHERITED[i], self->by_id) : NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(OWN); i++) {
        visit(self, element_target(element, OWN[i], self->by_id));
    }
    xmlNode *target = element_target(element, "href", self->by_id);
    if (target && target->parent != element && !element_is_one_of(element, "a textPath")) {
        visit(self, target);
    }
}

GPtrArray *svg_drawn_elements(xmlDoc *document) {
    g_autoptr(GHashTable) by_id = elements_by_id(document);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    drawn_walk self = {by_id, seen, g_ptr_array_new()};
    visit(&self, xmlDocGetRootElement(document));
    for (guint k = 0; k < self.drawn->len; k++) {
        xmlNode *element = self.drawn->pdata[k];
        visit_references(&self, element);
        xmlNode *child =
            element_is_one_of(element, CONTAINERS) ? xmlFirstElementChild(element) : NULL;
        for (; child; child = xmlNextElementSibling(child)) {
            if (!element_is_one_of(child, DEFINITIONS) && !is_hidden(child)) {
                visit(&self, child);
            }
        }
    }
    return self.drawn;
}
