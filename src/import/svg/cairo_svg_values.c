/* cairo 1.16 writes properties in `style`, and later releases write them as attributes. */
#include "import/svg/cairo_svg_values.h"

#include "drawing/curve.h"

#include <string.h>

/* Reads up to `most` numbers that come next, and moves past them. */
static size_t read_numbers(const char **text, double *values, size_t most) {
    size_t count = 0;
    for (char *end = NULL; count < most; count++, *text = end) {
        *text += strspn(*text, " ,%(");
        double value = g_ascii_strtod(*text, &end);
        if (end == *text) {
            break;
        }
        values[count] = isfinite(value) ? value : 0;
    }
    return count;
}

static double number_or(const char *text, double fallback) {
    if (text) {
        read_numbers(&text, &fallback, 1);
    }
    return fallback;
}

double flat_number(const xmlNode *element, const char *name) {
    return number_or(element_attribute(element, name), 0);
}

transform flat_transform(const xmlNode *element, const char *name) {
    const char *text = element_attribute(element, name);
    const char *list = text ? strchr(text, '(') : NULL;
    double m[6] = {1, 0, 0, 1, 0, 0};
    if (list) {
        bool shift = g_str_has_prefix(text, "translate");
        read_numbers(&list, shift ? m + 4 : m, shift ? 2 : 6);
    }
    return (transform){m[0], m[1], m[2], m[3], m[4], m[5]};
}

flat_scope flat_enter(const flat_scope *outer, xmlNode *element) {
    transform placing = transform_then(flat_transform(element, "transform"), outer->placing);
    return (flat_scope){element, outer, placing, outer->depth + 1, outer->in_mask};
}

static const char *own_property(const xmlNode *element, const char *name) {
    size_t length = strlen(name);
    for (const char *at = element_attribute(element, "style"); at; at = strchr(at, ';')) {
        at += strspn(at, "; ");
        if (strncmp(at, name, length) == 0 && at[length] == ':') {
            return at + length + 1;
        }
    }
    return element_attribute(element, name);
}

const char *flat_property(const flat_scope *scope, const char *name) {
    const char *value = NULL;
    for (; !value && scope; scope = scope->outer) {
        value = own_property(scope->element, name);
    }
    return value;
}

bool flat_property_is(const flat_scope *scope, const char *name, const char *value) {
    const char *found = flat_property(scope, name);
    return found && strncmp(found, value, strlen(value)) == 0;
}

static GArray *read_path_data(const char *text, transform placing) {
    static const char VERBS[] = "MLCZ"; /* in the order of cairo_path_data_type_t */
    GArray *curve = curve_new();
    while ((text = strpbrk(text, VERBS))) {
        curve_step step = curve_step_of((cairo_path_data_type_t)(strchr(VERBS, *text++) - VERBS));
        for (int k = 0; k < step.count; k++) {
            double pair[2] = {0};
            read_numbers(&text, pair, 2);
            step.points[k] = transform_point(placing, (vec2){pair[0], pair[1]});
        }
        /* cairo follows each Z with a move, which draws nothing if it leads nowhere. */
        text += strspn(text, " ");
        if (step.type != CAIRO_PATH_MOVE_TO || (*text && *text != 'M')) {
            curve_append(curve, step);
        }
    }
    return curve;
}

GArray *flat_curve(const flat_scope *scope) {
    const xmlNode *element = scope->element;
    const char *data = element_attribute(element, "d");
    if (data) {
        return read_path_data(data, scope->placing);
    }
    vec2 corner = {flat_number(element, "x"), flat_number(element, "y")};
    vec2 size = {flat_number(element, "width"), flat_number(element, "height")};
    return curve_new_box((box){corner, vec2_add(corner, size)}, scope->placing);
}

static GArray *read_dashes(const char *text, double scale) {
    GArray *dashes = NULL;
    for (double length = 0; text && read_numbers(&text, &length, 1);) {
        dashes = dashes ? dashes : g_array_new(false, false, sizeof(double));
        length *= scale;
        g_array_append_val(dashes, length);
    }
    return dashes;
}

/* A round pen that is only turned or flipped is the same pen. */
static transform slant_of(transform t, double scale) {
    vec2 x = {t.a / scale, t.b / scale};
    vec2 y = {t.c / scale, t.d / scale};
    bool round = fabs(vec2_dot(x, y)) < 1e-3 && fabs(vec2_length(x) - vec2_length(y)) < 1e-3;
    return round ? TRANSFORM_IDENTITY : (transform){x.x, x.y, y.x, y.y, 0, 0};
}

static int choose(const flat_scope *scope, const char *name, const char *first,
                  const char *second) {
    return flat_property_is(scope, name, first) + 2 * flat_property_is(scope, name, second);
}

pen flat_pen(const flat_scope *scope) {
    double scale = sqrt(fabs(transform_determinant(scope->placing)));
    return (pen){
        .width = scale * number_or(flat_property(scope, "stroke-width"), 1),
        .cap = (cairo_line_cap_t)choose(scope, "stroke-linecap", "round", "square"),
        .join = (cairo_line_join_t)choose(scope, "stroke-linejoin", "round", "bevel"),
        .miter_limit = number_or(flat_property(scope, "stroke-miterlimit"), 4),
        .dashes = read_dashes(flat_property(scope, "stroke-dasharray"), scale),
        .dash_offset = scale * number_or(flat_property(scope, "stroke-dashoffset"), 0),
        .slant = slant_of(scope->placing, scale),
    };
}

static uint8_t to_byte(double share) {
    return (uint8_t)round(maths_clamp(share, 0, 1) * 255);
}

/* Reads "rgb(100%,50%,0%)". */
static rgba read_color(const char *text, const char *opacity) {
    const char *list = text ? strchr(text, '(') : NULL;
    double percent[3] = {0};
    if (list) {
        read_numbers(&list, percent, 3);
    }
    return (rgba){to_byte(percent[0] / 100), to_byte(percent[1] / 100), to_byte(percent[2] / 100),
                  to_byte(number_or(opacity, 1))};
}

paint flat_solid(const flat_scope *scope, const char *property) {
    const char *opacity = g_str_equal(property, "fill") ? "fill-opacity" : "stroke-opacity";
    return (paint){.color =
                       read_color(flat_property(scope, property), flat_property(scope, opacity))};
}

static GArray *read_stops(xmlNode *gradient) {
    GArray *stops = g_array_new(false, false, sizeof(gradient_stop));
    for (xmlNode *item = xmlFirstElementChild(gradient); item; item = xmlNextElementSibling(item)) {
        gradient_stop stop = {
            maths_clamp(flat_number(item, "offset"), 0, 1),
            read_color(own_property(item, "stop-color"), own_property(item, "stop-opacity")),
        };
        g_array_append_val(stops, stop);
    }
    return stops;
}

static cairo_extend_t read_spread(const char *text) {
    if (g_strcmp0(text, "repeat") == 0) {
        return CAIRO_EXTEND_REPEAT;
    }
    return g_strcmp0(text, "reflect") == 0 ? CAIRO_EXTEND_REFLECT : CAIRO_EXTEND_PAD;
}

paint flat_gradient(xmlNode *gradient, transform placing) {
    bool linear = element_is(gradient, "linearGradient");
    return (paint){
        .kind = linear ? PAINT_LINEAR : PAINT_RADIAL,
        .stops = read_stops(gradient),
        .from = {flat_number(gradient, linear ? "x1" : "fx"),
                 flat_number(gradient, linear ? "y1" : "fy")},
        .to = {flat_number(gradient, linear ? "x2" : "cx"),
               flat_number(gradient, linear ? "y2" : "cy")},
        .radius = flat_number(gradient, "r"),
        .spread = read_spread(element_attribute(gradient, "spreadMethod")),
        .placing = transform_then(flat_transform(gradient, "gradientTransform"), placing),
    };
}
