/* A browser ignores an attribute that makes no sense, and reads `points` as far as they make some.
 * librsvg leaves out the whole element, or all that a filter applies to. Attributes that are also
 * styles have been checked already. */
#include "import/svg/css/css_number.h"
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"

#include <string.h>

#define SIGNLESS "\\+?(\\d*\\.)?\\d+([eE][-+]?\\d+)?"
#define NUMBER "(-(?!\\+))?" SIGNLESS
#define GAP "(\\s*,\\s*|\\s+|(?=[-+.]))"
#define ALIGNMENT "(none|x(Min|Mid|Max)Y(Min|Mid|Max))"

/* Elements, which are all those whose name starts so; their attributes; and the form of those. */
static const char *const FORMS[][3] = {
    {"", "viewBox", NUMBER GAP NUMBER GAP SIGNLESS GAP SIGNLESS},
    {"", "preserveAspectRatio", ALIGNMENT "(\\s+(meet|slice))?"},
    {"marker", "orient", "auto|auto-start-reverse|" NUMBER "(deg|grad|rad|turn)?"},
    {"fe", "dx dy k1 k2 k3 k4 scale seed bias divisor slope intercept amplitude exponent", NUMBER},
    {"fe", "stdDeviation radius baseFrequency", SIGNLESS "(" GAP SIGNLESS ")?"},
    {"fe", "numOctaves targetX targetY", "\\d+"},
    {"fe", "values tableValues kernelMatrix", "(?>" NUMBER GAP "?)*+"},
    {"fe", "in in2", "(?!(BackgroundImage|BackgroundAlpha|FillPaint|StrokePaint)$).+"},
    {"fe", "xChannelSelector yChannelSelector", "[RGBA]"},
    {"fe", "edgeMode", "duplicate|wrap|none"},
    {"fe", "stitchTiles", "stitch|noStitch"},
    {"feColorMatrix", "type", "matrix|saturate|hueRotate|luminanceToAlpha"},
    {"feFunc", "type", "identity|table|discrete|linear|gamma"},
    {"feTurbulence", "type", "fractalNoise|turbulence"},
    {"feComposite", "operator", "over|in|out|atop|xor|lighter|arithmetic"},
    {"feMorphology", "operator", "erode|dilate"},
};

static GRegex **compile_forms(void) {
    GRegex **forms = g_new(GRegex *, G_N_ELEMENTS(FORMS));
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        g_autofree char *whole = g_strdup_printf("^\\s*+(%s)\\s*$", FORMS[i][2]);
        forms[i] = g_regex_new(whole, G_REGEX_RAW, 0, NULL);
    }
    return forms;
}

static bool is_well_formed(const xmlNode *element, const xmlAttr *attribute) {
    static GRegex **forms;
    if (g_once_init_enter(&forms)) {
        g_once_init_leave(&forms, compile_forms());
    }
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        if (g_str_has_prefix(element_name(element), FORMS[i][0]) &&
            css_is_one_of((const char *)attribute->name, FORMS[i][1])) {
            return g_regex_match(forms[i], attribute_text(attribute), 0, NULL);
        }
    }
    return true;
}

/* Counts the numbers that start `text`, and finds where the last whole pair of them ends. */
static size_t count_numbers(const char *text, const char **pairs_end) {
    size_t count = 0;
    *pairs_end = text;
    while (true) {
        text += strspn(text, CSS_WHITESPACE ",");
        size_t length = css_number_length(text);
        if (length == 0) {
            return count;
        }
        text += length;
        if (++count % 2 == 0) {
            *pairs_end = text;
        }
    }
}

void rewrite_malformed(xmlNode *element) {
    for (xmlAttr *attribute = element->properties, *next; attribute; attribute = next) {
        next = attribute->next;
        if (!is_well_formed(element, attribute)) {
            xmlRemoveProp(attribute);
        }
    }
    /* A viewBox of no size is well formed, and shows nothing. */
    g_auto(GStrv) view =
        css_split(element_attribute_or(element, "viewBox", ""), CSS_WHITESPACE ",");
    if (element_is(element, "svg") && element_parent(element) && g_strv_length(view) == 4 &&
        g_ascii_strtod(view[2], NULL) * g_ascii_strtod(view[3], NULL) == 0) {
        element_set(element, "display", "none");
    }
    const char *end = NULL;
    const char *values = element_attribute(element, "values");
    if (values && element_is(element, "feColorMatrix")) {
        bool is_matrix = g_str_equal(element_attribute_or(element, "type", "matrix"), "matrix");
        if (count_numbers(values, &end) != (is_matrix ? 4 * 5 : 1)) {
            element_set(element, "values", NULL);
        }
    }
    const char *points = element_attribute(element, "points");
    if (points) {
        count_numbers(points, &end);
        g_autofree char *pairs = css_trimmed(points, end);
        element_set(element, "points", pairs);
    }
}
