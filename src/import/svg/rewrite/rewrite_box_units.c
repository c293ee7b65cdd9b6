/* librsvg finds a bounding box on the page and maps it back to the element, which makes it too
 * large if the element is turned or skewed. Such an element gets a gradient, pattern, clip or mask
 * of its own, in user units. So do the paths that stand for text, which share the text's box. */
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

/* librsvg's box is let stand if it is too large by no more than this share. */
#define BOX_UNITS_TOLERANCE 0.01

/* Each element gets its own copy of a clip or a mask, so one with more children is not copied. */
enum { BOX_UNITS_MAX_CHILDREN = 32 };

static bool is_in_box_units(const xmlNode *server, const char *name, bool by_default,
                            GHashTable *by_id) {
    const char *units = element_template_attribute(server, name, NULL, by_id);
    return units ? g_str_equal(units, "objectBoundingBox") : by_default;
}

static transform unit_square_to(box b) {
    return (transform){.a = box_size(b).x, .d = box_size(b).y, .e = b.min.x, .f = b.min.y};
}

/* A definition of the same kind, which takes from `server` whatever it is not given. */
static xmlNode *derive(xmlNode *server, const char *units_name) {
    xmlNode *derived = element_new_definition(server->doc, element_name(server));
    element_link(derived, "href", server);
    element_set(derived, units_name, "userSpaceOnUse");
    return derived;
}

static xmlNode *place_gradient(xmlNode *gradient, box bounds, GHashTable *by_id) {
    xmlNode *placed = derive(gradient, "gradientUnits");
    bool is_linear = element_is(gradient, "linearGradient");
    g_auto(GStrv) names = g_strsplit(is_linear ? "x1 y1 x2 y2" : "cx cy r fx fy fr", " ", -1);
    double v[6] = {0};
    for (int k = 0; names[k]; k++) {
        double fallbacks[2][6] = {{0.5, 0.5, 0.5, v[0], v[1], 0}, {0, 0, 1, 0}};
        v[k] = svg_template_fraction(gradient, names[k], fallbacks[is_linear][k], by_id);
        element_set_numbers(placed, names[k], &v[k]);
    }
    element_set(placed, "gradientTransform",
                element_template_attribute(gradient, "gradientTransform", NULL, by_id));
    transform own = svg_transform(placed, "gradientTransform");
    svg_set_transform(placed, "gradientTransform", transform_then(own, unit_square_to(bounds)));
    return placed;
}

static xmlNode *place_pattern(xmlNode *pattern, box bounds, GHashTable *by_id) {
    xmlNode *placed = derive(pattern, "patternUnits");
    vec2 whole = box_size(bounds);
    vec2 corner = {svg_template_fraction(pattern, "x", 0, by_id),
                   svg_template_fraction(pattern, "y", 0, by_id)};
    vec2 size = {svg_template_fraction(pattern, "width", 0, by_id),
                 svg_template_fraction(pattern, "height", 0, by_id)};
    corner = transform_point(unit_square_to(bounds), corner);
    element_set_numbers(placed, "x y width height",
                        (double[]){corner.x, corner.y, size.x * whole.x, size.y * whole.y});
    if (is_in_box_units(pattern, "patternContentUnits", false, by_id) &&
        !element_template_attribute(pattern, "viewBox", NULL, by_id)) {
        g_autofree char *view = numbers_joined((double[]){0, 0, size.x, size.y}, 4);
        element_set(placed, "viewBox", view);
        element_set(placed, "preserveAspectRatio", "none");
    }
    return placed;
}

/* A <clipPath> or a <mask> has no `href`, so the new one shows each child through a <use>. */
static xmlNode *place_content(xmlNode *original, box bounds) {
    xmlNode *placed = element_new_definition(original->doc, element_name(original));
    element_set(placed, "mask-type", element_attribute(original, "mask-type"));
    element_set(placed, "clip-rule", element_inherited_or(original, "clip-rule", NULL));
    element_set(placed, "fill", element_inherited_or(original, "fill", NULL));
    transform t = transform_then(unit_square_to(bounds), svg_transform(original, "transform"));
    for (xmlNode *child = xmlFirstElementChild(original); child;
         child = xmlNextElementSibling(child)) {
        xmlNode *use = element_add_child(placed, "use");
        element_link(use, "href", child);
        svg_set_transform(use, "transform", t);
    }
    return placed;
}

static bool depends_on_box(const xmlNode *target, GHashTable *by_id) {
    if (element_is_one_of(target, "linearGradient radialGradient")) {
        return is_in_box_units(target, "gradientUnits", true, by_id);
    }
    if (element_is(target, "pattern")) {
        return is_in_box_units(target, "patternUnits", true, by_id);
    }
    const char *name = element_is(target, "mask") ? "maskContentUnits" : "clipPathUnits";
    return element_is_one_of(target, "mask clipPath") &&
           is_in_box_units(target, name, false, by_id);
}

static bool is_mismeasured(const xmlNode *element, box bounds) {
    if (element_attribute(element, PRIVATE("bounds"))) {
        return !element_is(element, "text");
    }
    for (const xmlNode *above = element; above; above = element_parent(above)) {
        if (element_is(above, "marker")) {
            return true; /* it turns with its line */
        }
    }
    transform to_page = svg_to_page(element);
    box loose = box_transformed(box_transformed(bounds, to_page), transform_invert(to_page));
    vec2 limit = vec2_scale(box_size(bounds), 1 + BOX_UNITS_TOLERANCE);
    return box_size(loose).x > limit.x || box_size(loose).y > limit.y;
}

static void place_reference(xmlNode *element, const xmlNode *owner, const char *name,
                            GHashTable *by_id) {
    xmlNode *target = owner ? element_target(owner, name, by_id) : NULL;
    if (!target || !depends_on_box(target, by_id)) {
        return;
    }
    box bounds = svg_bounds(element, false);
    if (box_is_empty(bounds) || !is_mismeasured(element, bounds)) {
        return;
    }
    bool is_copied = element_is_one_of(target, "mask clipPath");
    if (is_copied && xmlChildElementCount(target) > BOX_UNITS_MAX_CHILDREN) {
        element_note_loss(element, name, "the exact size of a clip or a mask on a turned element");
    } else if (is_copied) {
        element_link(element, name, place_content(target, bounds));
    } else if (element_is(target, "pattern")) {
        element_link(element, name, place_pattern(target, bounds, by_id));
    } else {
        element_link(element, name, place_gradient(target, bounds, by_id));
    }
}

void rewrite_box_units(xmlNode *element, GHashTable *by_id) {
    if (element_is_one_of(element, SVG_SHAPES)) {
        place_reference(element, element_with_attribute(element, "fill"), "fill", by_id);
        place_reference(element, element_with_attribute(element, "stroke"), "stroke", by_id);
    }
    place_reference(element, element, "clip-path", by_id);
    place_reference(element, element, "mask", by_id);
}
