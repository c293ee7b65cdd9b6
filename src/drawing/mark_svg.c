/* A drawing as SVG. Nothing of the upload is copied: every character here is ours or a number. */
#include "drawing/curve.h"
#include "drawing/drawing.h"
#include "drawing/mark.h"

typedef struct writer {
    GString *out;
    const char *id;
    unsigned defined;       /* how many gradients, clips and masks have ids so far */
    size_t reference_count; /* how many url(#id) have been written */
} writer;

static const char *const CAPS[] = {"butt", "round", "square"};
static const char *const JOINS[] = {"miter", "round", "bevel"};

static void put_formatted(GString *out, const char *format, double value) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(out, g_ascii_formatd(text, sizeof text, format, value + 0.0));
}

static void put_numbers(GString *out, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        g_string_append(out, i ? " " : "");
        put_formatted(out, "%.7g", values[i]);
    }
}

static void put_number(GString *out, const char *name, double value) {
    g_string_append_printf(out, " %s=\"", name);
    put_numbers(out, &value, 1);
    g_string_append_c(out, '"');
}

static void put_alpha(GString *out, const char *name, uint8_t alpha) {
    if (alpha < 0xff) {
        put_number(out, name, round(alpha / 0.255) / 1000);
    }
}

static void put_color(GString *out, const char *name, rgba color) {
    g_string_append_printf(out, " %s=\"#%02x%02x%02x\"", name, color.r, color.g, color.b);
}

static void put_map(GString *out, const char *name, transform t) {
    if (t.a != 1 || t.b != 0 || t.c != 0 || t.d != 1 || t.e != 0 || t.f != 0) {
        g_string_append_printf(out, " %s=\"matrix(", name);
        put_numbers(out, (double[]){t.a, t.b, t.c, t.d, t.e, t.f}, 6);
        g_string_append(out, ")\"");
    }
}

/* Relative steps, in tenths of a unit: a twenty-thousandth of the drawing. */
static void put_curve(GString *out, const GArray *curve, transform by) {
    vec2 last = {0};
    vec2 first = {0};
    curve_step step;
    g_string_append(out, " d=\"");
    for (guint at = 0; curve_next(curve, &at, &step);) {
        g_string_append_c(out, "mlcz"[step.type]);
        vec2 point = first;
        for (int k = 0; k < step.count; k++) {
            point = transform_point(by, step.points[k]);
            point = (vec2){round(point.x * 10), round(point.y * 10)};
            g_string_append(out, k && point.x >= last.x ? " " : "");
            put_formatted(out, "%.9g", (point.x - last.x) / 10);
            g_string_append(out, point.y >= last.y ? " " : "");
            put_formatted(out, "%.9g", (point.y - last.y) / 10);
        }
        first = step.type == CAIRO_PATH_MOVE_TO ? point : first;
        last = point;
    }
    g_string_append_c(out, '"');
}

/* Opens an element that has a new id, and returns its number. */
static unsigned define(writer *self, const char *element) {
    g_string_append_printf(self->out, "<%s id=\"%s-%u\"", element, self->id, ++self->defined);
    return self->defined;
}

static void put_reference(writer *self, const char *name, unsigned number) {
    if (number) {
        g_string_append_printf(self->out, " %s=\"url(#%s-%u)\"", name, self->id, number);
        self->reference_count++;
    }
}

static void put_stops(GString *out, const GArray *stops) {
    for (guint i = 0; i < stops->len; i++) {
        gradient_stop stop = g_array_index(stops, gradient_stop, i);
        g_string_append(out, "<stop");
        put_number(out, "offset", stop.offset);
        put_color(out, "stop-color", stop.color);
        put_alpha(out, "stop-opacity", stop.color.a);
        g_string_append(out, "/>");
    }
}

static unsigned define_gradient(writer *self, const paint *with, transform to_local) {
    bool linear = with->kind == PAINT_LINEAR;
    const char *element = linear ? "linearGradient" : "radialGradient";
    unsigned number = define(self, element);
    g_string_append(self->out, " gradientUnits=\"userSpaceOnUse\"");
    put_number(self->out, linear ? "x1" : "fx", with->from.x);
    put_number(self->out, linear ? "y1" : "fy", with->from.y);
    put_number(self->out, linear ? "x2" : "cx", with->to.x);
    put_number(self->out, linear ? "y2" : "cy", with->to.y);
    if (!linear) {
        put_number(self->out, "r", with->radius);
    }
    if (with->spread != CAIRO_EXTEND_PAD) {
        g_string_append_printf(self->out, " spreadMethod=\"%s\"",
                               with->spread == CAIRO_EXTEND_REPEAT ? "repeat" : "reflect");
    }
    put_map(self->out, "gradientTransform", transform_then(with->placing, to_local));
    g_string_append_c(self->out, '>');
    put_stops(self->out, with->stops);
    g_string_append_printf(self->out, "</%s>", element);
    return number;
}

static void put_pen(GString *out, const pen *with) {
    put_map(out, "transform", with->slant);
    put_number(out, "stroke-width", with->width);
    if (with->cap != CAIRO_LINE_CAP_BUTT) {
        g_string_append_printf(out, " stroke-linecap=\"%s\"", CAPS[with->cap]);
    }
    if (with->join != CAIRO_LINE_JOIN_MITER) {
        g_string_append_printf(out, " stroke-linejoin=\"%s\"", JOINS[with->join]);
    } else if (with->miter_limit != 4) {
        put_number(out, "stroke-miterlimit", maths_max(with->miter_limit, 1));
    }
    if (with->dashes) {
        put_number(out, "stroke-dashoffset", with->dash_offset);
        g_string_append(out, " stroke-dasharray=\"");
        put_numbers(out, (void *)with->dashes->data, with->dashes->len);
        g_string_append_c(out, '"');
    }
}

/* A tinted path names no colour, and so inherits one. */
static void write_path(writer *self, const mark *item) {
    bool stroked = item->kind == MARK_STROKE;
    const char *property = stroked ? "stroke" : "fill";
    transform to_local = transform_invert(item->pen.slant);
    unsigned gradient = item->paint.stops ? define_gradient(self, &item->paint, to_local) : 0;
    g_string_append_printf(self->out, "<path %s=\"none\"", stroked ? "fill" : "stroke");
    put_reference(self, property, gradient);
    if (item->paint.kind == PAINT_SOLID) {
        put_color(self->out, property, item->paint.color);
    }
    if (!gradient) {
        put_alpha(self->out, stroked ? "stroke-opacity" : "fill-opacity", item->paint.color.a);
    }
    if (stroked) {
        put_pen(self->out, &item->pen);
    }
    g_string_append(self->out, item->even_odd && !stroked ? " fill-rule=\"evenodd\"" : "");
    put_curve(self->out, item->curve, to_local);
    g_string_append(self->out, "/>");
}

static void write_bitmap(writer *self, const mark *image) {
    g_string_append(self->out, "<image");
    put_number(self->out, "width", bitmap_size(image->bitmap).x);
    put_number(self->out, "height", bitmap_size(image->bitmap).y);
    put_map(self->out, "transform", image->placing);
    g_string_append(self->out, " xlink:href=\"");
    bitmap_append_data_uri(image->bitmap, self->out);
    g_string_append(self->out, "\"/>");
}

static unsigned define_clip(writer *self, const mark *group) {
    unsigned number = define(self, "clipPath");
    g_string_append(self->out, group->even_odd ? "><path clip-rule=\"evenodd\"" : "><path");
    put_curve(self->out, group->curve, TRANSFORM_IDENTITY);
    g_string_append(self->out, "/></clipPath>");
    return number;
}

static void write_mark(writer *self, const mark *item);

static unsigned define_mask(writer *self, const mark *mask) {
    unsigned number = define(self, "mask");
    box bounds = mark_bounds(mask);
    bounds = bounds_are_empty(bounds) ? (box){{0, 0}, {0, 0}} : bounds;
    g_string_append(self->out, " maskUnits=\"userSpaceOnUse\"");
    put_number(self->out, "x", bounds.min.x);
    put_number(self->out, "y", bounds.min.y);
    put_number(self->out, "width", box_size(bounds).x);
    put_number(self->out, "height", box_size(bounds).y);
    g_string_append_c(self->out, '>');
    write_mark(self, mask);
    g_string_append(self->out, "</mask>");
    return number;
}

static void write_group(writer *self, const mark *group) {
    unsigned clip = group->curve ? define_clip(self, group) : 0;
    unsigned mask = group->mask ? define_mask(self, group->mask) : 0;
    bool needed = !mark_is_plain_group(group);
    if (needed) {
        g_string_append(self->out, "<g");
        put_reference(self, "clip-path", clip);
        put_reference(self, "mask", mask);
        put_alpha(self->out, "opacity", group->opacity);
        g_string_append_c(self->out, '>');
    }
    for (guint i = 0; i < group->children->len; i++) {
        write_mark(self, mark_child(group, i));
    }
    g_string_append(self->out, needed ? "</g>" : "");
}

static void write_mark(writer *self, const mark *item) {
    if (item->kind == MARK_GROUP) {
        write_group(self, item);
    } else if (item->kind == MARK_BITMAP) {
        write_bitmap(self, item);
    } else {
        write_path(self, item);
    }
}

size_t drawing_write_svg(const drawing *self, const char *id, bool tinted, GString *out) {
    /* The rule is named because the pattern around the drawing may have set another. */
    g_string_append_printf(out, "<g id=\"%s\" fill-rule=\"nonzero\">", id);
    writer svg = {.out = out, .id = id};
    write_mark(&svg, drawing_marks(self, tinted));
    g_string_append(out, "</g>");
    return svg.reference_count;
}
