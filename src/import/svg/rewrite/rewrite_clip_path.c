/* librsvg joins the children of a <clipPath> into one path with one fill rule, and ignores any clip
 * on it or on them. A clip on the <clipPath> goes on a new group around the clipped element. For
 * the rest, a mask takes the clip's place. That costs sharpness, so it is done only where it must
 * be. */
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

/* Clips that each have the next, and children that are compared in pairs. */
enum { CLIP_MAX_CHAIN = 8, CLIP_MAX_COMPARED = 200 };

/* One child of a <clipPath>. */
typedef struct clip_part {
    box bounds;
    bool is_clockwise, is_even_odd;
} clip_part;

/* What a child of a <clipPath> shows: itself, or the copy that a <use> has. */
static xmlNode *shown_by(xmlNode *child) {
    xmlNode *copy = element_is(child, "use") ? xmlLastElementChild(child) : NULL;
    return copy ? copy : child;
}

static bool is_text_as_paths(const xmlNode *element) {
    return element_is(element, "g") && element_attribute(element, PRIVATE("bounds"));
}

static clip_part measure_part(xmlNode *child) {
    xmlNode *shape = shown_by(child);
    g_autoptr(path) line = svg_shape_path(shape);
    path_transform(line, svg_to_page(shape));
    double twice_area = 0;
    vec2 start = {0, 0};
    for (size_t k = 0; k < line->count; k++) {
        const path_step *step = &line->steps[k];
        if (step->verb == PATH_MOVE) {
            start = step->to;
        } else {
            vec2 middle = vec2_sub(path_step_point(step, step[-1].to, 0.5), start);
            twice_area += vec2_cross(middle, vec2_sub(step->to, step[-1].to));
        }
    }
    bool is_even_odd = g_str_equal(element_inherited_or(shape, "clip-rule", ""), "evenodd");
    return (clip_part){path_bounds(line), twice_area > 0, is_even_odd};
}

/* Whether two children differ from one path that has them both. */
static bool parts_interfere(clip_part p, clip_part q) {
    bool overlap = !box_is_empty(box_intersection(p.bounds, q.bounds));
    return p.is_even_odd != q.is_even_odd ||
           (overlap && (p.is_even_odd || p.is_clockwise != q.is_clockwise));
}

static bool children_need_mask(xmlNode *clip) {
    clip_part parts[CLIP_MAX_COMPARED];
    int count = 0;
    for (xmlNode *child = xmlFirstElementChild(clip); child; child = xmlNextElementSibling(child)) {
        if (!css_is_one_of(element_attribute_or(child, "clip-path", "none"), "none") ||
            is_text_as_paths(shown_by(child))) {
            return true;
        }
        if (count < CLIP_MAX_COMPARED && element_is_one_of(shown_by(child), SVG_SHAPES)) {
            parts[count] = measure_part(child);
            for (int k = 0; k < count; k++) {
                if (parts_interfere(parts[k], parts[count])) {
                    return true;
                }
            }
            count++;
        }
    }
    return false;
}

/* The answer is kept, since thousands of elements may share a clip. */
static bool needs_mask(xmlNode *clip) {
    if (!element_attribute(clip, PRIVATE("drawn-as"))) {
        element_set(clip, PRIVATE("drawn-as"), children_need_mask(clip) ? "mask" : "clip");
    }
    return g_str_equal(element_attribute(clip, PRIVATE("drawn-as")), "mask");
}

/* Paint means nothing inside a <clipPath>, so it can be changed there. */
static void paint_white(xmlNode *element) {
    static const char *const SETTINGS[][2] = {
        {"fill", "white"}, {"fill-opacity", "1"}, {"opacity", "1"}, {"stroke", "none"}};
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++) {
        element_set(element, SETTINGS[i][0], SETTINGS[i][1]);
    }
    element_set(element, "fill-rule", element_inherited_or(element, "clip-rule", "nonzero"));
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child)) {
        paint_white(child);
    }
}

static xmlNode *mask_like(xmlNode *clip) {
    xmlNode *mask = element_new_definition(clip->doc, "mask");
    element_set_numbers(mask, "x y width height", (double[]){-2, -2, 5, 5}); /* room for strokes */
    element_set(mask, "maskContentUnits", element_attribute(clip, "clipPathUnits"));
    for (xmlNode *child = xmlFirstElementChild(clip); child; child = xmlNextElementSibling(child)) {
        if (!element_is(shown_by(child), "g") || is_text_as_paths(shown_by(child))) {
            paint_white(child);
            xmlNode *use = element_add_child(mask, "use");
            element_link(use, "href", child);
            element_set(use, "transform", element_attribute(clip, "transform"));
        }
    }
    return mask;
}

/* One mask serves all the elements that share a clip. */
static void link_to_mask(xmlNode *element, xmlNode *clip) {
    if (!element_attribute(clip, PRIVATE("as-mask"))) {
        element_link(clip, PRIVATE("as-mask"), mask_like(clip));
    }
    element_set(element, "mask", element_attribute(clip, PRIVATE("as-mask")));
}

void rewrite_clip_path(xmlNode *element, GHashTable *by_id) {
    xmlNode *clip = element_target(element, "clip-path", by_id);
    for (int k = 0; clip && element_is(clip, "clipPath") && k < CLIP_MAX_CHAIN; k++) {
        bool can_wrap = element_parent(element) && !element_is(element, "clipPath") &&
                        !element_is(element->parent, "clipPath");
        if (needs_mask(clip) && !element_is(element, "clipPath")) {
            element_set(element, "clip-path", NULL);
            element = can_wrap ? element_wrap_in_group(element) : element;
            link_to_mask(element, clip);
        }
        clip = can_wrap ? element_target(clip, "clip-path", by_id) : NULL;
        if (clip) {
            element = element_wrap_in_group(element);
            element_link(element, "clip-path", clip);
        }
    }
}
