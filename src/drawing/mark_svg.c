/* Writing marks as SVG. No text of the upload is copied: all that is written is fixed markup,
 * numbers, and base64 image files that Gasket itself encoded. Attributes that have SVG's default
 * value are left out, and each gradient, clip or mask is defined just before its one use. */
#include "drawing/mark_svg.h"

#include "drawing/curve.h"

typedef struct mark_svg_writer {
    GString *out;
    const char *id_prefix;
    double page_side;          /* see mask_to_parent */
    unsigned definition_count; /* gradients, clips and masks so far; they are numbered from 1 */
    size_t reference_count;    /* url(#id) references so far */
} mark_svg_writer;

enum { SVG_DEFAULT_MITER_LIMIT = 4 };

/* Indexed by cairo_line_cap_t, cairo_line_join_t and cairo_path_data_type_t. */
static const char *const LINE_CAP_NAMES[] = {"butt", "round", "square"};
static const char *const LINE_JOIN_NAMES[] = {"miter", "round", "bevel"};
static const char RELATIVE_PATH_COMMANDS[] = "mlcz";

/* Appends a number, in any locale. Adding zero turns -0 into 0. */
static void append_formatted(GString *out, const char *format, double value) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, g_ascii_formatd(text, sizeof text, format, value + 0.0));
}

static void append_number_list(GString *out, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            g_string_append_c(out, ' ');
        }
        append_formatted(out, "%.7g", values[i]);
    }
}

/* Each put_ function appends attributes, with a space before each. */

static void put_number(GString *out, const char *name, double value) {
    g_string_append_printf(out, " %s=\"", name);
    append_number_list(out, &value, 1);
    g_string_append_c(out, '"');
}

/* Writes the alpha from 0 to 1, to three decimals, unless it is opaque. */
static void put_alpha(GString *out, const char *name, uint8_t alpha) {
    if (alpha < 0xff) {
        put_number(out, name, round(alpha / 255.0 * 1000) / 1000);
    }
}

static void put_color(GString *out, const char *name, rgba color) {
    g_string_append_printf(out, " %s=\"#%02x%02x%02x\"", name, color.r, color.g, color.b);
}

static void put_transform(GString *out, const char *name, transform t) {
    bool is_identity = t.a == 1 && t.b == 0 && t.c == 0 && t.d == 1 && t.e == 0 && t.f == 0;
    if (!is_identity) {
        g_string_append_printf(out, " %s=\"matrix(", name);
        append_number_list(out, (double[]){t.a, t.b, t.c, t.d, t.e, t.f}, 6);
        g_string_append(out, ")\"");
    }
}

/* A minus sign separates two numbers as well as a space does. */
static void append_path_offset(GString *out, double tenths, bool follows_number) {
    if (follows_number && tenths >= 0) {
        g_string_append_c(out, ' ');
    }
    append_formatted(out, "%.9g", tenths / 10);
}

/* Writes the curve, after a transform, as relative commands. Points are rounded to a tenth of a
 * unit, which is fine enough for a drawing about 2,000 units across. They are rounded before they
 * are subtracted, so that the errors do not add up along the path. */
static void put_path_data(GString *out, const GArray *curve, transform by) {
    vec2 current = {0}; /* like the other points here, in tenths */
    vec2 subpath_start = {0};
    curve_step step;
    g_string_append(out, " d=\"");
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        g_string_append_c(out, RELATIVE_PATH_COMMANDS[step.type]);
        vec2 point = subpath_start; /* where a close, which has no points, ends */
        for (int k = 0; k < step.point_count; k++) {
            vec2 exact = transform_point(by, step.points[k]);
            point = (vec2){round(exact.x * 10), round(exact.y * 10)};
            append_path_offset(out, point.x - current.x, k > 0);
            append_path_offset(out, point.y - current.y, true);
        }
        if (step.type == CAIRO_PATH_MOVE_TO) {
            subpath_start = point;
        }
        current = point;
    }
    g_string_append_c(out, '"');
}

static void put_pen(GString *out, const pen *style) {
    put_transform(out, "transform", style->distortion);
    put_number(out, "stroke-width", style->width);
    if (style->cap != CAIRO_LINE_CAP_BUTT) {
        g_string_append_printf(out, " stroke-linecap=\"%s\"", LINE_CAP_NAMES[style->cap]);
    }
    if (style->join != CAIRO_LINE_JOIN_MITER) {
        g_string_append_printf(out, " stroke-linejoin=\"%s\"", LINE_JOIN_NAMES[style->join]);
    } else if (style->miter_limit != SVG_DEFAULT_MITER_LIMIT) {
        put_number(out, "stroke-miterlimit", maths_max(style->miter_limit, 1));
    }
    if (style->dashes) {
        put_number(out, "stroke-dashoffset", style->dash_offset);
        g_string_append(out, " stroke-dasharray=\"");
        append_number_list(out, (void *)style->dashes->data, style->dashes->len);
        g_string_append_c(out, '"');
    }
}

/* Refers to the definition with this number. The number 0 means none, and writes nothing. */
static void put_reference(mark_svg_writer *self, const char *name, unsigned number) {
    if (number > 0) {
        g_string_append_printf(self->out, " %s=\"url(#%s-%u)\"", name, self->id_prefix, number);
        self->reference_count++;
    }
}

/* Starts the tag of an element with a new id. Like each define_ function, it returns the number in
 * that id. */
static unsigned begin_definition(mark_svg_writer *self, const char *element) {
    unsigned number = ++self->definition_count;
    g_string_append_printf(self->out, "<%s id=\"%s-%u\"", element, self->id_prefix, number);
    return number;
}

static void write_stops(GString *out, const GArray *stops) {
    for (guint i = 0; i < stops->len; i++) {
        brush_stop stop = g_array_index(stops, brush_stop, i);
        g_string_append(out, "<stop");
        put_number(out, "offset", stop.offset);
        put_color(out, "stop-color", stop.color);
        put_alpha(out, "stop-opacity", stop.color.a);
        g_string_append(out, "/>");
    }
}

/* `to_path` maps the drawing's coordinates to those of the <path> that will use the gradient. */
static unsigned define_gradient(mark_svg_writer *self, const brush *gradient, transform to_path) {
    GString *out = self->out;
    bool is_linear = gradient->kind == BRUSH_LINEAR_GRADIENT;
    const char *element = is_linear ? "linearGradient" : "radialGradient";
    unsigned number = begin_definition(self, element);
    g_string_append(out, " gradientUnits=\"userSpaceOnUse\"");
    put_number(out, is_linear ? "x1" : "fx", gradient->from.x);
    put_number(out, is_linear ? "y1" : "fy", gradient->from.y);
    put_number(out, is_linear ? "x2" : "cx", gradient->to.x);
    put_number(out, is_linear ? "y2" : "cy", gradient->to.y);
    if (!is_linear) {
        put_number(out, "r", gradient->radius);
    }
    if (gradient->spread != CAIRO_EXTEND_PAD) {
        g_string_append_printf(out, " spreadMethod=\"%s\"",
                               gradient->spread == CAIRO_EXTEND_REPEAT ? "repeat" : "reflect");
    }
    put_transform(out, "gradientTransform", transform_then(gradient->to_drawing, to_path));
    g_string_append_c(out, '>');
    write_stops(out, gradient->stops);
    g_string_append_printf(out, "</%s>", element);
    return number;
}

/* Writes a fill or a stroke. A tinted one names no colour, and so inherits its motif's. A brush has
 * stops only if it is a gradient.
 *
 * A stretched stroke has an elliptical pen, and SVG can express that only by transforming the whole
 * <path>. So the path's transform is the pen's `distortion`, the map from a circle to that ellipse,
 * and its points and its gradient get the inverse. For a fill it is the identity. */
static void write_path(mark_svg_writer *self, const mark *leaf) {
    GString *out = self->out;
    bool is_stroke = leaf->kind == MARK_STROKE;
    const char *property = is_stroke ? "stroke" : "fill";
    transform to_path = transform_invert(leaf->pen.distortion);
    unsigned gradient = leaf->brush.stops ? define_gradient(self, &leaf->brush, to_path) : 0;
    g_string_append_printf(out, "<path %s=\"none\"", is_stroke ? "fill" : "stroke");
    if (leaf->brush.stops) {
        put_reference(self, property, gradient);
    } else {
        if (leaf->brush.kind == BRUSH_SOLID) {
            put_color(out, property, leaf->brush.color);
        }
        put_alpha(out, is_stroke ? "stroke-opacity" : "fill-opacity", leaf->brush.color.a);
    }
    if (is_stroke) {
        put_pen(out, &leaf->pen);
    } else if (leaf->even_odd) {
        g_string_append(out, " fill-rule=\"evenodd\"");
    }
    put_path_data(out, leaf->curve, to_path);
    g_string_append(out, "/>");
}

static void write_image(GString *out, const mark *image) {
    g_string_append(out, "<image");
    put_number(out, "width", bitmap_size(image->bitmap).x);
    put_number(out, "height", bitmap_size(image->bitmap).y);
    put_transform(out, "transform", image->bitmap_to_drawing);
    g_string_append(out, " xlink:href=\"");
    bitmap_append_data_url(image->bitmap, out);
    g_string_append(out, "\"/>");
}

/* A group's `curve` is its clip path. */
static unsigned define_clip(mark_svg_writer *self, const mark *group) {
    unsigned number = begin_definition(self, "clipPath");
    g_string_append(self->out, "><path");
    if (group->even_odd) {
        g_string_append(self->out, " clip-rule=\"evenodd\"");
    }
    put_path_data(self->out, group->curve, TRANSFORM_IDENTITY);
    g_string_append(self->out, "/></clipPath>");
    return number;
}

static void write_tree(mark_svg_writer *self, const mark *root);

/* SVG masks by luminance times alpha. A mask's marks are white, so that leaves their alpha. */
static unsigned define_mask(mark_svg_writer *self, const mark *mask) {
    unsigned number = begin_definition(self, "mask");
    box bounds = mark_bounds(mask);
    if (box_is_empty(bounds)) {
        bounds = (box){{0, 0}, {0, 0}};
    }
    g_string_append(self->out, " maskUnits=\"userSpaceOnUse\"");
    put_number(self->out, "x", bounds.min.x);
    put_number(self->out, "y", bounds.min.y);
    put_number(self->out, "width", box_size(bounds).x);
    put_number(self->out, "height", box_size(bounds).y);
    g_string_append_c(self->out, '>');
    write_tree(self, mask);
    g_string_append(self->out, "</mask>");
    return number;
}

static void write_children(mark_svg_writer *self, const mark *group) {
    for (guint i = 0; i < group->children->len; i++) {
        write_tree(self, mark_child(group, i));
    }
}

/* The transform from the drawing's coordinates to those of a masked group's parent.
 *
 * When Inkscape saves a PDF, it rasterizes a mask in the parent's coordinates, at a pixel to the
 * unit, on a bitmap the size of the page. Whatever lies off that bitmap vanishes. So a masked group
 * gets a parent in which its mask just fits the page. Other renderers are not affected. */
static transform mask_to_parent(const mark *mask, double page_side) {
    box bounds = mark_bounds(mask);
    if (box_is_empty(bounds)) {
        return TRANSFORM_IDENTITY;
    }
    return transform_fitting_box(box_grow(bounds, 1), page_side);
}

static void write_group(mark_svg_writer *self, const mark *group) {
    GString *out = self->out;
    unsigned clip = group->curve ? define_clip(self, group) : 0;
    unsigned mask = group->mask ? define_mask(self, group->mask) : 0;
    g_string_append(out, "<g");
    put_reference(self, "clip-path", clip);
    put_alpha(out, "opacity", group->opacity);
    if (mask) {
        transform to_parent = mask_to_parent(group->mask, self->page_side);
        g_string_append(out, "><g");
        put_transform(out, "transform", transform_invert(to_parent));
        g_string_append(out, "><g");
        put_transform(out, "transform", to_parent);
        put_reference(self, "mask", mask);
    }
    g_string_append_c(out, '>');
    write_children(self, group);
    g_string_append(out, mask ? "</g></g></g>" : "</g>");
}

static void write_tree(mark_svg_writer *self, const mark *root) {
    if (mark_is_plain_group(root)) {
        write_children(self, root);
    } else if (root->kind == MARK_GROUP) {
        write_group(self, root);
    } else if (root->kind == MARK_BITMAP) {
        write_image(self->out, root);
    } else {
        write_path(self, root);
    }
}

size_t mark_write_svg(const mark *self, const char *id, double page_side, GString *out) {
    /* The default fill rule is spelled out because the element that uses this may set another. */
    g_string_append_printf(out, "<g id=\"%s\" fill-rule=\"nonzero\">", id);
    mark_svg_writer writer = {.out = out, .id_prefix = id, .page_side = page_side};
    write_tree(&writer, self);
    g_string_append(out, "</g>");
    return writer.reference_count;
}
