/* A gradient of no length or no radius paints its last colour, where librsvg paints a mean or
 * nothing. And librsvg drops a gradient or a pattern whose template is missing. Chromium
 * blends a gradient in Oklab if one of its colours is written in a way that CSS Color 4 added. */
#include "import/svg/css/css_color_mix.h"
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

/* A blend in Oklab becomes this many in sRGB, shared among a gradient's stops, or at least two for
 * each. */
enum { GRADIENT_OKLAB_STEPS = 16 };

static bool is_degenerate(const xmlNode *gradient, GHashTable *by_id) {
    if (element_is(gradient, "radialGradient")) {
        return svg_template_fraction(gradient, "r", 1, by_id) == 0;
    }
    return element_is(gradient, "linearGradient") &&
           svg_template_fraction(gradient, "x1", 0, by_id) ==
               svg_template_fraction(gradient, "x2", NAN, by_id) &&
           svg_template_fraction(gradient, "y1", 0, by_id) ==
               svg_template_fraction(gradient, "y2", 0, by_id);
}

static xmlNode *last_stop(xmlNode *gradient, GHashTable *by_id) {
    for (int k = 0; gradient && k < TEMPLATE_MAX_CHAIN; k++) {
        for (xmlNode *child = xmlLastElementChild(gradient); child;
             child = xmlPreviousElementSibling(child)) {
            if (element_is(child, "stop")) {
                return child;
            }
        }
        gradient = element_target(gradient, "href", by_id);
    }
    return NULL;
}

static void flatten_if_degenerate(xmlNode *element, const char *name, GHashTable *by_id) {
    const xmlNode *owner = element_with_attribute(element, name);
    xmlNode *gradient = owner ? element_target(owner, name, by_id) : NULL;
    xmlNode *stop = gradient && is_degenerate(gradient, by_id) ? last_stop(gradient, by_id) : NULL;
    if (stop) {
        xmlNode *flat = element_new_definition(element->doc, "linearGradient");
        element_set(flat, "gradientUnits", "userSpaceOnUse");
        xmlAddChild(flat, xmlDocCopyNode(stop, stop->doc, 2)); /* with its attributes */
        element_link(element, name, flat);
    }
}

static const char *written_color_of(const xmlNode *stop) {
    const char *written = element_attribute_or(stop, PRIVATE("written-color"), "");
    return strchr(written, '(') ? written : element_attribute_or(stop, "stop-color", "black");
}

static double stop_number(const xmlNode *stop, const char *name, double fallback) {
    return css_number_or(element_attribute(stop, name), CSS_FRACTION_UNITS, fallback);
}

static void insert_oklab_stop(const xmlNode *from, xmlNode *to, double share) {
    g_autofree char *percent = numbers_joined((double[]){100 * share}, 1);
    g_autofree char *mix = g_strdup_printf("color-mix(in oklab, %s, %s %s%%)",
                                           written_color_of(from), written_color_of(to), percent);
    rgba c;
    if (!css_color_compute(mix, element_inherited_or(to, "color", "black"), &c)) {
        return;
    }
    g_autofree char *color = g_strdup_printf("#%02x%02x%02x%02x", c.r, c.g, c.b, c.a);
    double offset =
        (1 - share) * stop_number(from, "offset", 0) + share * stop_number(to, "offset", 0);
    double opacity = (1 - share) * stop_number(from, "stop-opacity", 1) +
                     share * stop_number(to, "stop-opacity", 1);
    xmlNode *stop = element_insert_before(to, "stop");
    element_set(stop, "stop-color", color);
    element_set_numbers(stop, "offset stop-opacity", (double[]){offset, opacity});
}

static void blend_in_oklab_if_due(xmlNode *gradient) {
    g_autoptr(GPtrArray) stops = g_ptr_array_new();
    bool is_due = false;
    for (xmlNode *child = xmlFirstElementChild(gradient); child;
         child = xmlNextElementSibling(child)) {
        if (element_is(child, "stop")) {
            const char *color = written_color_of(child);
            g_autofree char *function = g_strndup(color, strcspn(color, "("));
            is_due |= css_is_one_of(function, "color color-mix lab lch oklab oklch");
            g_ptr_array_add(stops, child);
        }
    }
    for (guint k = 1; is_due && k < stops->len; k++) {
        guint step_count = MAX(GRADIENT_OKLAB_STEPS / (stops->len - 1), 2);
        for (guint step = 1; step < step_count; step++) {
            insert_oklab_stop(stops->pdata[k - 1], stops->pdata[k], (double)step / step_count);
        }
    }
}

void rewrite_gradient(xmlNode *element, GHashTable *by_id) {
    if (element_is_one_of(element, SVG_SHAPES)) {
        flatten_if_degenerate(element, "fill", by_id);
        flatten_if_degenerate(element, "stroke", by_id);
    } else if (element_is_one_of(element, "linearGradient radialGradient pattern")) {
        blend_in_oklab_if_due(element);
        if (!element_target(element, "href", by_id)) {
            element_set(element, "href", NULL);
        }
    }
}
