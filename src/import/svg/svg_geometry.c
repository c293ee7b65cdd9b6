/* librsvg measures only what it paints, and on the page. Rewriting a feature for it needs boxes in
 * each element's own coordinates, so they are found here from the attributes. */
#include "import/svg/svg_geometry.h"

#include "base/number_text.h"
#include "geometry/path_parse.h"
#include "import/svg/css/css_text.h"
#include "import/svg/css/css_transform.h"

#include <string.h>

double svg_font_size(const xmlNode *element) {
    const char *size = element ? element_inherited_or(element, "font-size", NULL) : NULL;
    css_units units = {.whole = CSS_DEFAULT_FONT_SIZE, .em = CSS_DEFAULT_FONT_SIZE};
    return css_number_or(size, &units, CSS_DEFAULT_FONT_SIZE);
}

/* Reads a corner and a size, as `viewBox` has them. */
static box read_box(const xmlNode *element, const char *name) {
    const char *text = element_attribute_or(element, name, "");
    double v[4];
    for (int k = 0; k < 4; k++) {
        text += strspn(text, CSS_WHITESPACE ",");
        if (css_number_length(text) == 0) {
            return BOX_EMPTY;
        }
        v[k] = g_ascii_strtod(text, NULL);
        text += css_number_length(text);
    }
    return (box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

/* The width and height of an <svg> that lies in a viewport of the size `outer`. */
static vec2 size_within(const xmlNode *svg, vec2 outer) {
    css_units across = {.whole = outer.x, .em = svg_font_size(svg), .page = outer};
    css_units down = {.whole = outer.y, .em = across.em, .page = outer};
    return (vec2){css_number_or(element_attribute(svg, "width"), &across, outer.x),
                  css_number_or(element_attribute(svg, "height"), &down, outer.y)};
}

vec2 svg_page_size(const xmlNode *root) {
    vec2 size = size_within(root, (vec2){NAN, NAN});
    box view = read_box(root, "viewBox");
    if (!isnan(size.x + size.y)) {
        return size;
    }
    vec2 fallback = {SVG_DEFAULT_VIEWPORT_SIDE, SVG_DEFAULT_VIEWPORT_SIDE};
    return box_is_empty(view) ? fallback : box_size(view);
}

vec2 svg_viewport_size(const xmlNode *element) {
    const xmlNode *svg = element_parent(element) ? element_parent(element) : element;
    while (!element_is(svg, "svg")) {
        svg = element_parent(svg);
    }
    box view = read_box(svg, "viewBox");
    if (!box_is_empty(view)) {
        return box_size(view);
    }
    return element_parent(svg) ? size_within(svg, svg_viewport_size(svg)) : svg_page_size(svg);
}

css_units svg_units(const xmlNode *element, length_axis axis) {
    vec2 size = svg_viewport_size(element);
    double sides[] = {size.x, size.y, vec2_length(size) / MATHS_SQRT2};
    vec2 page = svg_page_size(xmlDocGetRootElement(element->doc));
    return (css_units){.whole = sides[axis], .em = svg_font_size(element), .page = page};
}

double svg_length(const xmlNode *element, const char *name, length_axis axis) {
    const char *text = element_attribute(element, name);
    if (!text) {
        return 0;
    }
    css_units units = svg_units(element, axis);
    return css_number_or(text, &units, 0);
}

static vec2 read_pair(const xmlNode *element, const char *x_name, const char *y_name) {
    return (vec2){svg_length(element, x_name, AXIS_X), svg_length(element, y_name, AXIS_Y)};
}

transform svg_transform(const xmlNode *element, const char *name) {
    transform result = TRANSFORM_IDENTITY;
    css_transform_parse(element_attribute_or(element, name, ""), (vec2){0}, *CSS_FRACTION_UNITS,
                        &result);
    return result;
}

void svg_set_transform(xmlNode *element, const char *name, transform t) {
    g_autofree char *numbers = numbers_joined((double[]){t.a, t.b, t.c, t.d, t.e, t.f}, 6);
    g_autofree char *text = g_strdup_printf("matrix(%s)", numbers);
    element_set(element, name, text);
}

/* If that ratio is r, the sum of the squared entries over the determinant is r + 1 / r. */
double transform_stretch(transform t) {
    double sum = (t.a * t.a + t.b * t.b + t.c * t.c + t.d * t.d) / fabs(transform_determinant(t));
    return (sum + sqrt(maths_max(sum * sum - 4, 0))) / 2;
}

/* Fits a viewBox into a viewport of this size, as `preserveAspectRatio` says. */
static transform fit_view_box(box view, vec2 size, const char *how) {
    vec2 scale = {size.x / box_size(view).x, size.y / box_size(view).y};
    if (!strstr(how, "none")) {
        scale.x = scale.y = (strstr(how, "slice") ? maths_max : maths_min)(scale.x, scale.y);
    }
    double across = 0.5 + 0.5 * (!!strstr(how, "xMax") - !!strstr(how, "xMin"));
    double down = 0.5 + 0.5 * (!!strstr(how, "YMax") - !!strstr(how, "YMin"));
    return (transform){.a = scale.x,
                       .d = scale.y,
                       .e = across * (size.x - scale.x * box_size(view).x) - scale.x * view.min.x,
                       .f = down * (size.y - scale.y * box_size(view).y) - scale.y * view.min.y};
}

transform svg_content_transform(const xmlNode *element) {
    transform t = TRANSFORM_IDENTITY;
    if (!element_is(element, "svg") && !element_is(element, "use")) {
        return t;
    }
    bool is_root = !element_parent(element);
    box view = read_box(element, "viewBox");
    if (element_is(element, "svg") && !box_is_empty(view)) {
        vec2 size =
            is_root ? svg_page_size(element) : size_within(element, svg_viewport_size(element));
        t = fit_view_box(view, size, element_attribute_or(element, "preserveAspectRatio", ""));
    }
    return is_root ? t : transform_translate(t, read_pair(element, "x", "y"));
}

transform svg_to_page(const xmlNode *element) {
    transform t = svg_transform(element, "transform");
    for (element = element_parent(element); element; element = element_parent(element)) {
        t = transform_then(t, svg_content_transform(element));
        t = transform_then(t, svg_transform(element, "transform"));
    }
    return t;
}

/* A radius that is missing is the same as the other. */
static vec2 read_radii(const xmlNode *element) {
    return read_pair(element, element_attribute(element, "rx") ? "rx" : "ry",
                     element_attribute(element, "ry") ? "ry" : "rx");
}

/* Clockwise from the top side, or from the right if `is_ellipse`, as dashes and text go. */
static path *rounded_box_path(box b, vec2 radii, bool is_ellipse) {
    vec2 half = vec2_scale(box_size(b), 0.5);
    vec2 r = {maths_min(radii.x, half.x), maths_min(radii.y, half.y)};
    g_autoptr(GString) data = g_string_new(NULL);
    vec2 points[8] = {{b.min.x + r.x, b.min.y}, {b.max.x - r.x, b.min.y}, {b.max.x, b.min.y + r.y},
                      {b.max.x, b.max.y - r.y}, {b.max.x - r.x, b.max.y}, {b.min.x + r.x, b.max.y},
                      {b.min.x, b.max.y - r.y}, {b.min.x, b.min.y + r.y}};
    for (int k = 0; k <= 8; k++) {
        int index = (k + (is_ellipse ? 2 : 0)) % 8;
        double arc[] = {r.x, r.y, 0, 0, 1, points[index].x, points[index].y};
        bool is_arc = k > 0 && index % 2 == 0;
        g_autofree char *numbers = is_arc ? numbers_joined(arc, 7) : numbers_joined(arc + 5, 2);
        g_string_append_printf(data, "%c%s", k == 0 ? 'M' : "LA"[is_arc], numbers);
    }
    return path_parse_as_stroked(data->str);
}

static box read_rectangle(const xmlNode *element) {
    vec2 corner = read_pair(element, "x", "y");
    return (box){corner, vec2_add(corner, read_pair(element, "width", "height"))};
}

path *svg_shape_path(const xmlNode *element) {
    if (element_is(element, "rect")) {
        return rounded_box_path(read_rectangle(element), read_radii(element), false);
    }
    if (element_is_one_of(element, "circle ellipse")) {
        double r = svg_length(element, "r", AXIS_DIAGONAL);
        vec2 radii = element_is(element, "circle") ? (vec2){r, r} : read_radii(element);
        vec2 center = read_pair(element, "cx", "cy");
        return rounded_box_path((box){vec2_sub(center, radii), vec2_add(center, radii)}, radii,
                                true);
    }
    if (element_is(element, "line")) {
        path *line = path_new();
        path_move_to(line, read_pair(element, "x1", "y1"));
        path_line_to(line, read_pair(element, "x2", "y2"));
        return line;
    }
    if (element_is_one_of(element, "polyline polygon")) {
        g_autofree char *data = g_strconcat("M", element_attribute_or(element, "points", ""),
                                            element_is(element, "polygon") ? "Z" : "", NULL);
        return path_parse_as_stroked(data);
    }
    return path_parse_as_stroked(
        element_is(element, "path") ? element_attribute_or(element, "d", "") : "");
}

void svg_set_text_bounds(xmlNode *element, box b) {
    double numbers[] = {b.min.x, b.min.y, box_size(b).x, box_size(b).y};
    g_autofree char *text = numbers_joined(numbers, 4);
    element_set(element, PRIVATE("bounds"), text);
}

static box children_bounds(const xmlNode *element, bool with_strokes) {
    box bounds = BOX_EMPTY;
    transform to_element = svg_content_transform(element);
    for (xmlNode *child = xmlFirstElementChild((xmlNode *)element); child;
         child = xmlNextElementSibling(child)) {
        bool is_shown = !css_is_one_of(element_attribute(child, "display"), "none");
        box own = is_shown ? svg_bounds(child, with_strokes) : BOX_EMPTY;
        if (own.min.x <= own.max.x) {
            transform t = transform_then(svg_transform(child, "transform"), to_element);
            bounds = box_union(bounds, box_transformed(own, t));
        }
    }
    return bounds;
}

box svg_bounds(const xmlNode *element, bool with_strokes) {
    box bounds;
    if (element_attribute(element, PRIVATE("bounds"))) {
        bounds = read_box(element, PRIVATE("bounds"));
    } else if (element_is_one_of(element, "g a svg use")) {
        return children_bounds(element, with_strokes);
    } else if (element_is_one_of(element, "image foreignObject")) {
        return read_rectangle(element);
    } else {
        g_autoptr(path) line = svg_shape_path(element);
        bounds = path_bounds(line);
    }
    if (with_strokes && !g_str_equal(element_inherited_or(element, "stroke", "none"), "none")) {
        css_units units = svg_units(element, AXIS_DIAGONAL);
        const char *width = element_inherited_or(element, "stroke-width", "1");
        bounds = box_grow(bounds, css_number_or(width, &units, 1) / 2);
    }
    return bounds;
}

box svg_reference_box(const xmlNode *element, const char *keyword) {
    if (css_is_one_of(keyword, "view-box")) {
        return (box){.max = svg_viewport_size(element)};
    }
    return svg_bounds(element, !css_is_one_of(keyword, "fill-box content-box padding-box"));
}

double svg_template_fraction(const xmlNode *server, const char *name, double fallback,
                             GHashTable *by_id) {
    return css_number_or(element_template_attribute(server, name, NULL, by_id), CSS_FRACTION_UNITS,
                         fallback);
}
