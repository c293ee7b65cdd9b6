/* CSS applies `transform`, then `scale`, `rotate` and `translate`, all about `transform-origin`,
 * which is a place in the `transform-box`. librsvg knows only the first, in SVG's own syntax. */
#include "import/svg/css/css_text.h"
#include "import/svg/css/css_transform.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

/* Whether the text has only what SVG 1.1 has: no units, and no function such as translateX(). */
static bool is_svg_syntax(const char *text) {
    g_auto(GStrv) words = g_strsplit_set(text, CSS_WHITESPACE "0123456789.,+-()", -1);
    const char *const known[] = {"",      "e",      "E",     "matrix", "translate",
                                 "scale", "rotate", "skewX", "skewY",  NULL};
    for (char **word = words; *word; word++) {
        if (!g_strv_contains(known, *word)) {
            return false;
        }
    }
    return true;
}

/* A new list of all the element's functions, outermost first. */
static GString *list_functions(const xmlNode *element, const char *attribute) {
    static const char *const SEPARATE[] = {PRIVATE("translate"), PRIVATE("rotate"),
                                           PRIVATE("scale")};
    GString *list = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(SEPARATE); i++) {
        const char *value = element_attribute_or(element, SEPARATE[i], "none");
        if (!css_is_one_of(value, "none")) {
            g_string_append_printf(list, "%s(%s) ", SEPARATE[i] + strlen(PRIVATE("")), value);
        }
    }
    const char *own = element_attribute(element, "transform");
    return g_string_append(list, own ? own : element_attribute_or(element, attribute, ""));
}

static const char *transform_attribute(const xmlNode *element) {
    if (element_is(element, "pattern")) {
        return "patternTransform";
    }
    return element_is_one_of(element, "linearGradient radialGradient") ? "gradientTransform"
                                                                       : "transform";
}

void rewrite_transform(xmlNode *element) {
    const char *attribute = transform_attribute(element);
    const char *origin_text = element_attribute(element, "transform-origin");
    const char *box_name = element_attribute(element, PRIVATE("transform-box"));
    g_autoptr(GString) list = list_functions(element, attribute);
    bool is_root = !element_parent(element);
    bool is_as_written = g_str_equal(list->str, element_attribute_or(element, attribute, ""));
    if (list->len == 0 ||
        (is_as_written && !origin_text && !box_name && !is_root && is_svg_syntax(list->str))) {
        return;
    }
    box reference = svg_reference_box(element, box_name ? box_name : "view-box");
    if (is_root) {
        reference = (box){.max = svg_page_size(element)};
        origin_text = origin_text ? origin_text : "center";
    } else if (reference.min.x > reference.max.x) {
        reference = (box){0};
    } else if (element_is(element, "use") && box_name && !g_str_equal(box_name, "view-box")) {
        /* Its x and y count as a part of its transform, and not of its box. */
        reference = box_transformed(reference, transform_invert(svg_content_transform(element)));
    }
    css_units units = svg_units(element, AXIS_X);
    vec2 origin = {0, 0};
    transform t = TRANSFORM_IDENTITY;
    if (origin_text && !css_position_parse(origin_text, box_size(reference), units, &origin)) {
        element_note_loss(element, "transform-origin", "a `transform-origin`");
    }
    if (!css_transform_parse(list->str, box_size(reference), units, &t)) {
        element_note_loss(element, "transform", "a `rotate`, `scale` or `translate`");
    }
    origin = vec2_add(origin, reference.min);
    t = transform_translate(t, vec2_sub(origin, transform_vector(t, origin)));
    element_set(element, "transform", NULL);
    svg_set_transform(element, attribute, t);
}
