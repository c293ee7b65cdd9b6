/* librsvg runs a filter along the page's axes, so on a turned element it blurs unevenly, and both
 * filters and masks reach beyond their regions. The filter is therefore moved to a group that is
 * upright on the page, and a clip keeps to the region:
 *
 *     <g transform clip-path mask opacity>       the element's own
 *       <g clip-path="the filter's region">
 *         <g transform="undoes the turn" filter="a copy, with its offsets turned">
 *           <element transform="the turn">
 */
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

/* An axis that is off the page's by less than this share of its length counts as upright. */
#define UPRIGHT_TOLERANCE 0.02

/* A round blur stays round if one axis is at most this many times as long as the other. */
#define ROUND_BLUR_MAX_STRETCH 1.3

static bool is_upright(transform t) {
    double along = fabs(t.a) + fabs(t.d);
    double across = fabs(t.b) + fabs(t.c);
    return !(maths_min(along, across) > UPRIGHT_TOLERANCE * maths_max(along, across));
}

/* The region of a <filter> or a <mask>, in the element's coordinates. */
static box effect_region(const xmlNode *effect, const char *units_name, const xmlNode *element) {
    static const char *const NAMES[] = {"x", "y", "width", "height"};
    bool is_user = css_is_one_of(element_attribute(effect, units_name), "userSpaceOnUse");
    box frame = is_user ? (box){.max = svg_viewport_size(element)} : svg_bounds(element, false);
    double v[4];
    for (int k = 0; k < 4; k++) {
        css_units units = svg_units(element, AXIS_X);
        double side = k % 2 == 0 ? box_size(frame).x : box_size(frame).y;
        units.whole = is_user ? side : 1;
        const char *text = element_attribute_or(effect, NAMES[k], k < 2 ? "-10%" : "120%");
        v[k] = css_number_or(text, &units, 0) * (is_user ? 1 : side);
    }
    vec2 corner = vec2_add(frame.min, (vec2){v[0], v[1]});
    return (box){corner, vec2_add(corner, (vec2){v[2], v[3]})};
}

static void set_rectangle(xmlNode *element, box b) {
    element_set_numbers(element, "x y width height",
                        (double[]){b.min.x, b.min.y, box_size(b).x, box_size(b).y});
}

static void clip_to_region(xmlNode *group, box region) {
    xmlNode *clip = element_new_definition(group->doc, "clipPath");
    set_rectangle(element_add_child(clip, "rect"), region);
    element_link(group, "clip-path", clip);
}

/* Whether a filter does the same in every direction, but for its offsets. */
static bool is_isotropic(xmlNode *filter) {
    for (xmlNode *step = xmlFirstElementChild(filter); step; step = xmlNextElementSibling(step)) {
        g_auto(GStrv) radii = css_split(element_attribute_or(step, "stdDeviation", "0"), " ,");
        if (element_is_one_of(step, "feImage feTile feConvolveMatrix") ||
            element_attribute(step, "width") ||
            (radii[0] && radii[1] && !g_str_equal(radii[0], radii[1]))) {
            return false;
        }
    }
    return !css_is_one_of(element_attribute(filter, "primitiveUnits"), "objectBoundingBox");
}

static xmlNode *copy_turned(xmlNode *filter, transform turn, box region) {
    xmlNode *root = xmlDocGetRootElement(filter->doc);
    xmlNode *copy = xmlAddChild(root, xmlDocCopyNode(filter, filter->doc, 1));
    element_set(copy, "id", NULL);
    element_set(copy, "filterUnits", "userSpaceOnUse");
    set_rectangle(copy, box_transformed(region, turn));
    for (xmlNode *step = xmlFirstElementChild(copy); step; step = xmlNextElementSibling(step)) {
        if (element_is(step, "feOffset")) {
            vec2 offset = {svg_length(step, "dx", AXIS_X), svg_length(step, "dy", AXIS_Y)};
            offset = transform_vector(turn, offset);
            element_set_numbers(step, "dx dy", (double[]){offset.x, offset.y});
        }
    }
    return copy;
}

/* Returns the outermost group. */
static xmlNode *set_filter_upright(xmlNode *element, xmlNode *filter, transform to_page) {
    static const char *const AFTER_FILTER[] = {"clip-path", "mask", "opacity",
                                               PRIVATE("mix-blend-mode")};
    box region = effect_region(filter, "filterUnits", element);
    if (box_is_empty(region) || !is_isotropic(filter)) {
        element_note_loss(element, "filter", "the direction of a filter on a turned element");
        return element;
    }
    double k = 1 / sqrt(fabs(transform_determinant(to_page)));
    transform turn = {to_page.a * k, to_page.b * k, to_page.c * k, to_page.d * k, 0, 0};
    if (transform_stretch(turn) > ROUND_BLUR_MAX_STRETCH) {
        element_note_loss(element, "filter", "the stretch of a filter on a turned element");
    }
    xmlNode *outer = element_wrap_in_group(element);
    for (size_t i = 0; i < G_N_ELEMENTS(AFTER_FILTER); i++) {
        element_set(outer, AFTER_FILTER[i], element_attribute(element, AFTER_FILTER[i]));
        element_set(element, AFTER_FILTER[i], NULL);
    }
    clip_to_region(element_wrap_in_group(element), region);
    xmlNode *upright = element_wrap_in_group(element);
    svg_set_transform(upright, "transform", transform_invert(turn));
    element_link(upright, "filter", copy_turned(filter, turn, region));
    element_set(element, "filter", NULL);
    svg_set_transform(element, "transform", turn);
    return outer;
}

xmlNode *rewrite_turned_effect(xmlNode *element, GHashTable *by_id) {
    xmlNode *filter = element_target(element, "filter", by_id);
    xmlNode *mask = element_target(element, "mask", by_id);
    if ((!filter && !mask) || !element_parent(element) || is_upright(svg_to_page(element))) {
        return element;
    }
    bool has_region = mask && element_attribute(mask, "width");
    box mask_region = has_region ? effect_region(mask, "maskUnits", element) : BOX_EMPTY;
    bool is_one_filter = !strchr(element_attribute_or(element, "filter", ""), ' ');
    if (filter && element_is(filter, "filter") && is_one_filter) {
        element = set_filter_upright(element, filter, svg_to_page(element));
    }
    if (!box_is_empty(mask_region)) {
        clip_to_region(element_wrap_in_group(element), mask_region);
    }
    return element;
}
