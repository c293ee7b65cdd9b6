/* librsvg runs CSS's filter functions in linear light, though they are defined in sRGB, so
 * each becomes a <filter> of its own.
 *
 * librsvg before 2.56 lacks <feDropShadow>, and renders nothing of an element that has one. Each of
 * the primitives that replace it takes the result of the one before as its input. The element
 * itself becomes the last, and so keeps its `result`. */
#include "import/svg/css/css_number.h"
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"

#include <string.h>

static void copy_attribute(xmlNode *to, const xmlNode *from, const char *name,
                           const char *fallback) {
    element_set(to, name, element_attribute_or(from, name, fallback));
}

/* Each "2" is the default that SVG gives that attribute. */
static void expand_drop_shadow(xmlNode *element) {
    xmlNode *source =
        element_insert_before(element, "feOffset"); /* by nothing: it only names the input */
    copy_attribute(source, element, "in", NULL);
    element_set(source, "result", "shadow-source");

    xmlNode *blur = element_insert_before(element, "feGaussianBlur");
    copy_attribute(blur, element, "stdDeviation", "2");

    xmlNode *offset = element_insert_before(element, "feOffset");
    copy_attribute(offset, element, "dx", "2");
    copy_attribute(offset, element, "dy", "2");
    element_set(offset, "result", "shadow-shape");

    xmlNode *flood = element_insert_before(element, "feFlood");
    copy_attribute(flood, element, "flood-color", NULL);
    copy_attribute(flood, element, "flood-opacity", NULL);

    xmlNode *colored_shadow = element_insert_before(element, "feComposite");
    element_set(colored_shadow, "in2", "shadow-shape");
    element_set(colored_shadow, "operator", "in");

    element_rename(element, "feComposite"); /* the source, over the coloured shadow */
    element_set(element, "in", "shadow-source");
}

/* The rows of an <feColorMatrix>, for a function that Filter Effects 1 defines by one. */
static char *color_matrix_for(const char *name, double amount) {
    static const double SEPIA[3][3] = {
        {0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}};
    double share = maths_min(amount, 1);
    double rows[4][5] = {{0}, {0}, {0}, {0, 0, 0, g_str_equal(name, "opacity") ? share : 1}};
    for (int k = 0; k < 3; k++) {
        rows[k][k] = css_is_one_of(name, "brightness contrast") ? amount : 1;
        if (g_str_equal(name, "contrast")) {
            rows[k][4] = (1 - amount) / 2;
        } else if (g_str_equal(name, "invert")) {
            rows[k][k] = 1 - 2 * share;
            rows[k][4] = share;
        }
        for (int j = 0; j < 3 && g_str_equal(name, "sepia"); j++) {
            rows[k][j] += share * (SEPIA[k][j] - rows[k][j]);
        }
    }
    double all[G_N_ELEMENTS(rows) * G_N_ELEMENTS(rows[0])];
    memcpy(all, rows, sizeof rows);
    return numbers_joined(all, G_N_ELEMENTS(all));
}

static xmlNode *define_filter(xmlDoc *document, const char *name, const char *argument) {
    xmlNode *filter = element_new_definition(document, "filter");
    element_set(filter, "color-interpolation-filters", "sRGB");
    element_set(filter, "filterUnits", "userSpaceOnUse");
    element_set_numbers(filter, "x y width height", (double[]){-1e5, -1e5, 2e5, 2e5}); /* no edge */
    double amount =
        css_number_or(argument, CSS_FRACTION_UNITS, !css_is_one_of(name, "blur hue-rotate"));
    xmlNode *step = element_add_child(filter, "feColorMatrix");
    if (g_str_equal(name, "blur")) {
        element_rename(step, "feGaussianBlur");
        element_set_numbers(step, "stdDeviation", &amount);
    } else if (css_is_one_of(name, "hue-rotate saturate grayscale")) {
        amount = g_str_equal(name, "grayscale") ? maths_max(1 - amount, 0) : amount;
        element_set(step, "type", g_str_equal(name, "hue-rotate") ? "hueRotate" : "saturate");
        element_set_numbers(step, "values", &amount);
    } else {
        g_autofree char *matrix = color_matrix_for(name, amount);
        element_set(step, "values", matrix);
    }
    return filter;
}

void rewrite_filter(xmlNode *element, GHashTable *by_id) {
    if (element_is(element, "feDropShadow")) {
        expand_drop_shadow(element);
    }
    g_auto(GStrv) calls = css_split(element_attribute_or(element, "filter", ""), CSS_WHITESPACE);
    if (calls[0] && !calls[1] && g_str_has_prefix(calls[0], "url(") &&
        !element_target(element, "filter", by_id)) {
        element_set(element, "filter", NULL); /* librsvg would still make a bitmap */
        return;
    }
    for (char **call = calls; *call; call++) {
        g_autofree char *name = g_ascii_strdown(*call, (gssize)strcspn(*call, "("));
        g_autofree char *argument = css_arguments(*call, name);
        if (argument && !css_is_one_of(name, "url drop-shadow")) {
            element_link(element, "filter", define_filter(element->doc, name, argument));
            g_free(*call);
            *call = g_strdup(element_attribute(element, "filter"));
        }
    }
    g_autofree char *list = g_strjoinv(" ", calls);
    element_set(element, "filter", *list ? list : NULL);
}
