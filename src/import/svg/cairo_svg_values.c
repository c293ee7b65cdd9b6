/* Parsers for the values in the SVG that cairo writes when an upload is painted on its SVG surface,
 * which look like this:
 *
 *     <path style="fill:rgb(100%,50%,0%);fill-opacity:1;" d="M 1 2 L 3 4 C 5 6 7 8 9 10 Z M 1 2 "
 *           transform="matrix(1,0,0,1,0,0)"/>
 *
 * cairo 1.16 puts properties in `style`, and later releases write them as attributes. */
#include "import/svg/cairo_svg_values.h"

#include "drawing/curve.h"

#include <string.h>

/* A stroke's pen is a disc, which a transform may stretch into an ellipse. It stays round if the
 * two axes of the transform are perpendicular and of equal length to within this. */
#define ROUND_PEN_TOLERANCE 1e-3

/* Reads the next number, after any separators, and advances `*text`. Returns false, and leaves
 * `value` alone, if something else comes next. */
static bool read_number(const char **text, double *value) {
    *text += strspn(*text, " ,%(");
    char *end = NULL;
    double number = g_ascii_strtod(*text, &end);
    if (end == *text) {
        return false;
    }
    *value = isfinite(number) ? number : 0;
    *text = end;
    return true;
}

/* Reads up to `count` numbers. The values of any that are missing are left alone. */
static void read_numbers(const char **text, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!read_number(text, &values[i])) {
            return;
        }
    }
}

/* Does the same for the numbers in "name(1, 2, 3)". `text` may be NULL. */
static void read_arguments(const char *text, double *values, size_t count) {
    const char *arguments = text ? strchr(text, '(') : NULL;
    if (arguments) {
        read_numbers(&arguments, values, count);
    }
}

/* The number in `text`, which may be NULL, or else `fallback`. */
static double number_or(const char *text, double fallback) {
    double value = fallback;
    if (text) {
        read_number(&text, &value);
    }
    return value;
}

double cairo_svg_number(const xmlNode *element, const char *name) {
    return number_or(element_attribute(element, name), 0);
}

/* cairo writes a single matrix() or translate(). */
transform cairo_svg_transform(const xmlNode *element, const char *name) {
    const char *text = element_attribute(element, name);
    double m[6] = {1, 0, 0, 1, 0, 0};
    if (text && g_str_has_prefix(text, "translate")) {
        read_arguments(text, &m[4], 2);
    } else {
        read_arguments(text, m, 6);
    }
    return (transform){m[0], m[1], m[2], m[3], m[4], m[5]};
}

svg_scope svg_scope_enter(const svg_scope *parent, xmlNode *element) {
    return (svg_scope){
        .element = element,
        .parent = parent,
        .to_drawing = transform_then(cairo_svg_transform(element, "transform"), parent->to_drawing),
        .depth = parent->depth + 1,
        .is_in_mask = parent->is_in_mask,
    };
}

const char *cairo_svg_own_property(const xmlNode *element, const char *name) {
    size_t length = strlen(name);
    const char *declaration = element_attribute(element, "style");
    while (declaration) {
        declaration += strspn(declaration, "; ");
        if (strncmp(declaration, name, length) == 0 && declaration[length] == ':') {
            return declaration + length + 1;
        }
        declaration = strchr(declaration, ';');
    }
    return element_attribute(element, name);
}

const char *cairo_svg_property(const svg_scope *scope, const char *name) {
    for (; scope; scope = scope->parent) {
        const char *value = cairo_svg_own_property(scope->element, name);
        if (value) {
            return value;
        }
    }
    return NULL;
}

bool cairo_svg_property_is(const svg_scope *scope, const char *name, const char *keyword) {
    const char *value = cairo_svg_property(scope, name);
    return value && strncmp(value, keyword, strlen(keyword)) == 0;
}

/* cairo writes only absolute commands, each with its own letter. */
static GArray *read_path_data(const char *text, transform to_drawing) {
    static const char COMMANDS[] = "MLCZ"; /* in the order of cairo_path_data_type_t */
    GArray *curve = curve_new();
    for (text = strpbrk(text, COMMANDS); text; text = strpbrk(text, COMMANDS)) {
        ptrdiff_t type = strchr(COMMANDS, *text) - COMMANDS;
        text++;
        curve_step step = curve_step_of_type((cairo_path_data_type_t)type);
        for (int k = 0; k < step.point_count; k++) {
            double xy[2] = {0};
            read_numbers(&text, xy, 2);
            step.points[k] = transform_point(to_drawing, (vec2){xy[0], xy[1]});
        }
        /* cairo follows each Z with a move. A move that nothing continues from is left out. */
        text += strspn(text, " ");
        bool is_unused_move = step.type == CAIRO_PATH_MOVE_TO && (*text == '\0' || *text == 'M');
        if (!is_unused_move) {
            curve_append(curve, step);
        }
    }
    return curve;
}

GArray *cairo_svg_curve(const svg_scope *scope) {
    const xmlNode *element = scope->element;
    const char *path_data = element_attribute(element, "d");
    if (path_data) {
        return read_path_data(path_data, scope->to_drawing);
    }
    vec2 corner = {cairo_svg_number(element, "x"), cairo_svg_number(element, "y")};
    vec2 size = {cairo_svg_number(element, "width"), cairo_svg_number(element, "height")};
    return curve_new_box((box){corner, vec2_add(corner, size)}, scope->to_drawing);
}

/* A new array of the lengths in `text`, times `scale`. NULL if it has none or is NULL. */
static GArray *read_dashes(const char *text, double scale) {
    if (!text) {
        return NULL;
    }
    g_autoptr(GArray) dashes = g_array_new(false, false, sizeof(double));
    double length = 0;
    while (read_number(&text, &length)) {
        length *= scale;
        g_array_append_val(dashes, length);
    }
    return dashes->len > 0 ? g_steal_pointer(&dashes) : NULL;
}

/* What is left of a transform's linear part once `scale` is taken out. If that only rotates or
 * reflects, it leaves a round pen as it was, and the identity is returned. */
static transform pen_distortion(transform t, double scale) {
    vec2 x_axis = {t.a / scale, t.b / scale};
    vec2 y_axis = {t.c / scale, t.d / scale};
    if (fabs(vec2_dot(x_axis, y_axis)) < ROUND_PEN_TOLERANCE &&
        fabs(vec2_length(x_axis) - vec2_length(y_axis)) < ROUND_PEN_TOLERANCE) {
        return TRANSFORM_IDENTITY;
    }
    return (transform){.a = x_axis.x, .b = x_axis.y, .c = y_axis.x, .d = y_axis.y};
}

static cairo_line_cap_t read_line_cap(const svg_scope *scope) {
    if (cairo_svg_property_is(scope, "stroke-linecap", "round")) {
        return CAIRO_LINE_CAP_ROUND;
    }
    if (cairo_svg_property_is(scope, "stroke-linecap", "square")) {
        return CAIRO_LINE_CAP_SQUARE;
    }
    return CAIRO_LINE_CAP_BUTT;
}

static cairo_line_join_t read_line_join(const svg_scope *scope) {
    if (cairo_svg_property_is(scope, "stroke-linejoin", "round")) {
        return CAIRO_LINE_JOIN_ROUND;
    }
    if (cairo_svg_property_is(scope, "stroke-linejoin", "bevel")) {
        return CAIRO_LINE_JOIN_BEVEL;
    }
    return CAIRO_LINE_JOIN_MITER;
}

/* The scope's transform is split in two: a uniform scale, which goes into the pen's lengths, and a
 * distortion, which keeps areas and gives the pen its elliptical shape. The fallbacks are SVG's
 * defaults. */
pen cairo_svg_pen(const svg_scope *scope) {
    double scale = sqrt(fabs(transform_determinant(scope->to_drawing)));
    return (pen){
        .width = scale * number_or(cairo_svg_property(scope, "stroke-width"), 1),
        .cap = read_line_cap(scope),
        .join = read_line_join(scope),
        .miter_limit = number_or(cairo_svg_property(scope, "stroke-miterlimit"), 4),
        .dashes = read_dashes(cairo_svg_property(scope, "stroke-dasharray"), scale),
        .dash_offset = scale * number_or(cairo_svg_property(scope, "stroke-dashoffset"), 0),
        .distortion = pen_distortion(scope->to_drawing, scale),
    };
}

static uint8_t fraction_to_byte(double fraction) {
    return (uint8_t)round(maths_clamp(fraction, 0, 1) * 255);
}

/* Reads a colour such as "rgb(100%,50%,0%)" and an opacity such as "0.5". Either may be NULL. */
static rgba read_color(const char *color, const char *opacity) {
    double percent[3] = {0};
    read_arguments(color, percent, 3);
    return (rgba){
        .r = fraction_to_byte(percent[0] / 100),
        .g = fraction_to_byte(percent[1] / 100),
        .b = fraction_to_byte(percent[2] / 100),
        .a = fraction_to_byte(number_or(opacity, 1)),
    };
}

brush cairo_svg_solid_brush(const svg_scope *scope, const char *property) {
    const char *opacity = g_str_equal(property, "fill") ? "fill-opacity" : "stroke-opacity";
    rgba color =
        read_color(cairo_svg_property(scope, property), cairo_svg_property(scope, opacity));
    return (brush){.kind = BRUSH_SOLID, .color = color};
}

static GArray *read_stops(xmlNode *gradient) {
    GArray *stops = g_array_new(false, false, sizeof(brush_stop));
    for (xmlNode *child = xmlFirstElementChild(gradient); child;
         child = xmlNextElementSibling(child)) {
        brush_stop stop = {
            .offset = maths_clamp(cairo_svg_number(child, "offset"), 0, 1),
            .color = read_color(cairo_svg_own_property(child, "stop-color"),
                                cairo_svg_own_property(child, "stop-opacity")),
        };
        g_array_append_val(stops, stop);
    }
    return stops;
}

static cairo_extend_t read_spread(const xmlNode *gradient) {
    const char *method = element_attribute(gradient, "spreadMethod");
    if (g_strcmp0(method, "repeat") == 0) {
        return CAIRO_EXTEND_REPEAT;
    }
    if (g_strcmp0(method, "reflect") == 0) {
        return CAIRO_EXTEND_REFLECT;
    }
    return CAIRO_EXTEND_PAD;
}

static vec2 read_point(const xmlNode *element, const char *x_name, const char *y_name) {
    return (vec2){cairo_svg_number(element, x_name), cairo_svg_number(element, y_name)};
}

brush cairo_svg_gradient(xmlNode *gradient, transform to_drawing) {
    transform to_path = cairo_svg_transform(gradient, "gradientTransform");
    brush result = {
        .stops = read_stops(gradient),
        .spread = read_spread(gradient),
        .to_drawing = transform_then(to_path, to_drawing),
    };
    if (element_is(gradient, "linearGradient")) {
        result.kind = BRUSH_LINEAR_GRADIENT;
        result.from = read_point(gradient, "x1", "y1");
        result.to = read_point(gradient, "x2", "y2");
    } else {
        result.kind = BRUSH_RADIAL_GRADIENT;
        /* `from` is the focus, and `to` the centre of the circle. */
        result.from = read_point(gradient, "fx", "fy");
        result.to = read_point(gradient, "cx", "cy");
        result.radius = cairo_svg_number(gradient, "r");
    }
    return result;
}
