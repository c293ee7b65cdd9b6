/* librsvg turns markers wrongly where a path closes, and leaves one out where a subpath ends. Such
 * a shape becomes a group: itself without markers, and for each marker a short, unseen line that
 * carries it. The angles are those of SVG 2. */
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

#include <string.h>

/* The length of a line that carries a marker, as a share of the shape's size. */
#define CARRIER_LENGTH 1e-3

static const char *const MARKERS[] = {"marker-start", "marker-mid", "marker-end"};

static bool has_marker(const xmlNode *shape, const char *name) {
    return !g_str_equal(element_inherited_or(shape, name, "none"), "none");
}

/* New text with a letter for each subpath: Z if it is closed, and M if not. */
static char *list_subpaths(const xmlNode *shape) {
    const char *data = element_is(shape, "polygon") ? "MZ" : element_attribute_or(shape, "d", "");
    GString *list = g_string_new(NULL);
    for (const char *at = data; *at; at++) {
        char command = g_ascii_toupper(*at);
        bool is_open = g_str_has_suffix(list->str + MAX(list->len, 1) - 1, "M");
        if (command == 'Z' && is_open) {
            list->str[list->len - 1] = 'Z';
        } else if (command == 'M' || (!is_open && strchr("LHVCSQTA", command))) {
            g_string_append_c(list, 'M');
        }
    }
    return g_string_free(list, false);
}

/* The direction of a step at one end, in turns, or `fallback` if it has no length. */
static double step_direction(const path_step *step, bool at_end, double fallback) {
    vec2 from = step[-1].to;
    vec2 direction = vec2_sub(step->to, from);
    for (int k = 0; k < 2 && step->verb == PATH_CUBIC; k++) {
        vec2 nearer =
            at_end ? vec2_sub(step->to, step->control[k]) : vec2_sub(step->control[1 - k], from);
        direction = vec2_length(nearer) > 0 ? nearer : direction;
    }
    return vec2_length(direction) > 0 ? vec2_turns(direction) : fallback;
}

/* The direction at `vertex`, in the subpath from `first` to `last`. */
static double vertex_direction(const path_step *first, const path_step *vertex,
                               const path_step *last, bool is_closed) {
    if (first == last) {
        return 0;
    }
    double at_start = step_direction(first + 1, false, 0);
    double incoming = step_direction(vertex == first ? last : vertex, true, at_start);
    if (!is_closed && (vertex == first || vertex == last)) {
        return vertex == first ? at_start : incoming;
    }
    double outgoing = vertex == last ? at_start : step_direction(vertex + 1, false, at_start);
    double turn = outgoing - incoming;
    return incoming + (turn - round(turn)) / 2;
}

static void add_carrier(xmlNode *carriers, const xmlNode *shape, const char *name, vec2 at,
                        vec2 span) {
    if (!has_marker(shape, name)) {
        return;
    }
    vec2 from = g_str_equal(name, "marker-start") ? at : vec2_sub(at, span);
    xmlNode *line = element_add_child(carriers, "line");
    element_set_numbers(line, "x1 y1 x2 y2",
                        (double[]){from.x, from.y, from.x + span.x, from.y + span.y});
    element_set(line, g_str_equal(name, "marker-mid") ? "marker-end" : name,
                element_inherited_or(shape, name, NULL));
}

static void add_carriers(xmlNode *carriers, const xmlNode *shape, const path *line,
                         const char *subpaths) {
    double length = CARRIER_LENGTH * box_longer_side(path_bounds(line));
    const path_step *end = line->steps + line->count;
    for (const path_step *first = line->steps; first < end && *subpaths; subpaths++) {
        const path_step *last = first;
        while (last + 1 < end && last[1].verb != PATH_MOVE) {
            last++;
        }
        for (const path_step *vertex = first; vertex <= last; vertex++) {
            const char *name = MARKERS[(vertex > line->steps) + (vertex + 1 == end)];
            double turns = vertex_direction(first, vertex, last, *subpaths == 'Z');
            add_carrier(carriers, shape, name, vertex->to,
                        vec2_scale(vec2_from_turns(turns), length));
        }
        first = last + 1;
    }
}

/* Returns the group that is to hold the carriers. */
static xmlNode *turn_into_group(xmlNode *shape) {
    xmlNode *bare = element_add_child(shape, element_name(shape));
    element_set(bare, "d", element_attribute(shape, "d"));
    element_set(bare, "points", element_attribute(shape, "points"));
    element_rename(shape, "g");
    bool is_below = g_str_has_prefix(element_inherited_or(shape, "paint-order", ""), "markers");
    xmlNode *carriers = is_below ? element_insert_before(bare, "g") : element_add_child(shape, "g");
    /* All gap. A clear stroke would not do, since a marker may take its paint from the stroke. */
    element_set(carriers, "stroke-dasharray", "0,100%");
    element_set(carriers, "stroke-dashoffset", "1%");
    element_set(carriers, "stroke-linecap", "butt");
    for (size_t i = 0; i < G_N_ELEMENTS(MARKERS); i++) {
        element_set(bare, MARKERS[i], "none");
        element_set(carriers, MARKERS[i], "none");
    }
    return carriers;
}

void rewrite_markers(xmlNode *element, size_t *budget) {
    if (!element_is_one_of(element, "path polygon") || element_is(element->parent, "clipPath")) {
        return;
    }
    bool has_mid = has_marker(element, "marker-mid");
    if (!has_mid && !has_marker(element, "marker-start") && !has_marker(element, "marker-end")) {
        return;
    }
    g_autofree char *subpaths = list_subpaths(element);
    g_autoptr(path) line = svg_shape_path(element);
    bool is_mistaken = strchr(subpaths, 'Z') || (has_mid && strlen(subpaths) > 1);
    if (!is_mistaken || line->count < 2 || !(box_longer_side(path_bounds(line)) > 0)) {
        return;
    }
    /* An arc has become several steps, whose ends are not all vertices. */
    size_t count = has_mid ? line->count : 2;
    if (count > *budget || (has_mid && strpbrk(element_attribute_or(element, "d", ""), "Aa"))) {
        element_note_loss(element, "marker", "the exact marker where a subpath ends");
        return;
    }
    *budget -= count;
    add_carriers(turn_into_group(element), element, line, subpaths);
}
