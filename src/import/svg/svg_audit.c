/* The list of what is drawn rightly is closed: for elements it is here, and for properties in
 * svg_properties.c. Whatever read or rewrote a feature has left a note if it had to drop it. */
#include "import/svg/svg_audit.h"

#include "import/svg/css/css_text.h"
#include "import/svg/svg_geometry.h"
#include "import/warnings.h"

#include <string.h>

enum { AUDIT_MAX_LOSSES = 12, AUDIT_MAX_LOSS_CHARACTERS = 80 };

static const char DRAWN_ELEMENTS[] =
    "svg g a use symbol image text tspan textPath " SVG_SHAPES
    " linearGradient radialGradient stop "
    "pattern clipPath mask marker filter feBlend feColorMatrix feComponentTransfer feFuncR feFuncG "
    "feFuncB feFuncA feComposite feConvolveMatrix feDisplacementMap feDropShadow "
    "feFlood feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset "
    "feTile feTurbulence";

/* Elements that some editor or browser draws. Any other is named only if it holds something. */
static const char *const LOST_ELEMENTS[][2] = {
    {"meshgradient mesh", "a mesh gradient"},
    {"hatch", "a <hatch> fill"},
    {"solidcolor", "a <solidcolor> fill"},
    {"feDiffuseLighting feSpecularLighting", "the exact relief of a lighting filter"},
    {"tref", "text copied by <tref>"},
    {"animate animateColor animateMotion animateTransform set", "animation"},
};

static void add_loss(GPtrArray *losses, const char *loss) {
    bool is_long = g_utf8_strlen(loss, -1) > AUDIT_MAX_LOSS_CHARACTERS;
    g_autofree char *start = is_long ? g_utf8_substring(loss, 0, AUDIT_MAX_LOSS_CHARACTERS) : NULL;
    g_autofree char *shortened = is_long ? g_strconcat(start, "...`", NULL) : NULL;
    if (losses->len <= AUDIT_MAX_LOSSES) {
        warnings_add_once(losses, is_long ? shortened : loss);
    }
}

static bool holds_text(const xmlNode *element) {
    g_autofree char *text = element_text(element);
    return *g_strstrip(text) != '\0';
}

static bool holds_art(xmlNode *element) {
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child)) {
        if (element_is_one_of(child, SVG_SHAPES " image use text") || holds_art(child)) {
            return true;
        }
    }
    return false;
}

static void audit_element(xmlNode *element, GPtrArray *losses) {
    if (element_is_one_of(element, DRAWN_ELEMENTS)) {
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(LOST_ELEMENTS); i++) {
        if (element_is_one_of(element, LOST_ELEMENTS[i][0])) {
            add_loss(losses, LOST_ELEMENTS[i][1]);
            return;
        }
    }
    if (element_is(element, "foreignObject")) {
        if (xmlFirstElementChild(element) || holds_text(element)) {
            add_loss(losses, "HTML in a <foreignObject>, such as an angular gradient or a label");
        }
    } else if (element_is_one_of(element, "flowRoot flow textArea")) {
        if (holds_text(element)) {
            add_loss(losses, "flowed text");
        }
    } else if (holds_art(element) || element_attribute(element, "d") ||
               (holds_text(element) && element_is_one_of(element->parent, "text tspan"))) {
        g_autofree char *loss = g_strdup_printf("<%.40s>", element_name(element));
        g_autofree char *valid = g_utf8_make_valid(loss, -1);
        add_loss(losses, valid);
    }
}

/* A property of text is lost only where some text inherits it. */
static void audit_notes(const xmlNode *element, bool of_text, GPtrArray *losses) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        if (g_str_has_prefix(name, LOSS_PREFIX) &&
            g_str_has_prefix(name, LOSS_PREFIX TEXT_LOSS_KEY) == of_text) {
            add_loss(losses, attribute_text(attribute));
        }
    }
}

static bool is_animated(const xmlNode *element) {
    const char *name = element_attribute_or(element, PRIVATE("animation-name"), "none");
    return !css_is_one_of(element_attribute_or(element, PRIVATE("animation"), name), "none");
}

static bool links_to_other_file(const xmlNode *element) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *value = attribute_text(attribute);
        bool is_reference =
            css_is_one_of((const char *)attribute->name,
                          "fill stroke mask filter marker-start marker-mid marker-end");
        if (is_reference && g_str_has_prefix(value, "url(\"") &&
            !g_str_has_prefix(value, "url(\"#")) {
            return true;
        }
    }
    return element_attribute(element, PRIVATE("link")) != NULL;
}

/* "a, b and c", as new text. */
static char *join_with_and(GPtrArray *items) {
    GString *text = g_string_new(NULL);
    for (guint k = 0; k < items->len; k++) {
        if (k > 0) {
            g_string_append(text, k + 1 < items->len ? ", " : " and ");
        }
        g_string_append(text, k < AUDIT_MAX_LOSSES ? items->pdata[k] : "more");
    }
    return g_string_free(text, false);
}

void svg_audit(const GPtrArray *drawn, GPtrArray *warnings) {
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    for (guint k = 0; k < drawn->len; k++) {
        xmlNode *element = drawn->pdata[k];
        audit_element(element, losses);
        audit_notes(element, false, losses);
        bool has_letters = element_attribute(element, PRIVATE("letters")) != NULL;
        for (const xmlNode *above = element; above && has_letters; above = element_parent(above)) {
            audit_notes(above, true, losses);
        }
        if (is_animated(element)) {
            add_loss(losses, "animation");
        }
        if (g_str_has_prefix(element_attribute_or(element, "href", ""), "data:image/svg")) {
            add_loss(losses, "the fine detail of another SVG that is embedded as an <image>");
        }
        if (css_is_one_of(element_attribute(element, "vector-effect"), "non-scaling-stroke") &&
            element_is_one_of(element, SVG_SHAPES " text") &&
            !g_str_equal(element_inherited_or(element, "stroke", "none"), "none")) {
            warnings_add_once(warnings, "The SVG has a `non-scaling-stroke`, which was drawn as at "
                                        "the page's own size, and now scales with the art.");
        }
        if (links_to_other_file(element)) {
            warnings_add_once(warnings, "The SVG links to other files, which were left out. "
                                        "Embed them instead.");
        }
    }
    if (losses->len > 0) {
        g_autofree char *list = join_with_and(losses);
        g_ptr_array_add(warnings,
                        g_strdup_printf("Gasket cannot draw this in the SVG, and left it out: %s. "
                                        "Convert it to plain paths, or upload a PNG.",
                                        list));
    }
}

char *svg_audit_bitmap_causes(const GPtrArray *drawn, GHashTable *by_id) {
    g_autoptr(GPtrArray) causes = g_ptr_array_new_with_free_func(g_free);
    for (guint k = 0; k < drawn->len; k++) {
        const xmlNode *element = drawn->pdata[k];
        if (element_is(element, "image") && element_attribute(element, "href")) {
            bool is_emoji = element_attribute(element, PRIVATE("emoji")) != NULL;
            warnings_add_once(causes, is_emoji ? "emoji" : "embedded pictures");
        }
        const char *filter = element_attribute_or(element, "filter", "none");
        if (element_target(element, "filter", by_id) ||
            (!g_str_equal(filter, "none") && !g_str_has_prefix(filter, "url("))) {
            warnings_add_once(causes, "filters");
        }
        if (element_is(element, "mask")) {
            warnings_add_once(causes, "masks");
        }
        if (!g_str_equal(element_attribute_or(element, PRIVATE("mix-blend-mode"), "normal"),
                         "normal")) {
            warnings_add_once(causes, "blend modes");
        }
    }
    return join_with_and(causes);
}
