/* Both non-scaling-stroke and pathLength change the unit of a stroke's lengths, so the lengths are
 * converted to the element's own. */
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"
#include "import/svg/svg_path_walk.h"

/* A transform whose axes differ by less than this share keeps a stroke even. */
#define EVEN_STROKE_TOLERANCE 0.05

static void scale_lengths(xmlNode *element, const char *name, const char *initial, double factor) {
    g_auto(GStrv) words = css_split(element_inherited_or(element, name, initial), ",");
    if (css_is_one_of(words[0], "none")) {
        return;
    }
    css_units units = svg_units(element, AXIS_DIAGONAL);
    guint count = g_strv_length(words);
    g_autofree double *lengths = g_new(double, count);
    for (guint k = 0; k < count; k++) {
        lengths[k] = factor * css_number_or(words[k], &units, 0);
    }
    g_autofree char *text = numbers_joined(lengths, count);
    element_set(element, name, text);
}

void rewrite_stroke(xmlNode *element) {
    if (!element_is_one_of(element, SVG_SHAPES " text") ||
        g_str_equal(element_inherited_or(element, "stroke", "none"), "none")) {
        return;
    }
    double dash_unit = 1;
    if (css_is_one_of(element_attribute(element, "vector-effect"), "non-scaling-stroke")) {
        transform to_page = svg_to_page(element);
        dash_unit = 1 / sqrt(fabs(transform_determinant(to_page)));
        scale_lengths(element, "stroke-width", "1", dash_unit);
        if (transform_stretch(to_page) > 1 + EVEN_STROKE_TOLERANCE) {
            element_note_loss(element, "vector-effect",
                              "the even width of a `non-scaling-stroke` on a stretched shape");
        }
    }
    double stated_length = svg_length(element, "pathLength", AXIS_DIAGONAL);
    if (stated_length > 0) {
        g_autoptr(path_walk) walk = path_walk_new(element);
        dash_unit *= path_walk_length(walk) / stated_length;
    }
    if (dash_unit != 1) {
        scale_lengths(element, "stroke-dasharray", "none", dash_unit);
        scale_lengths(element, "stroke-dashoffset", "0", dash_unit);
    }
}
