/* The stored form of marks, as a sequence of untagged values (base/pack.h). Each mark starts with
 * its kind:
 *
 *     fill:    kind  even_odd  curve  brush
 *     stroke:  kind  even_odd  curve  brush  pen
 *     bitmap:  kind  transform  file
 *     group:   kind  even_odd  curve  opacity  has mask  [mask]  child count  children
 *
 * A curve is a list of steps, each its cairo type plus one and then its points, and ends with a
 * zero. It is the path to fill or stroke, or a group's clip, and has no steps if the group has
 * none. `even_odd` is its fill rule, a brush is a colour or a gradient, and a pen is the style of a
 * stroke.
 *
 * The last argument of unpack_uint is the largest value that it accepts, and that of unpack_count
 * is the fewest bytes that each of the counted items takes. */
#include "drawing/mark_pack.h"

#include "drawing/curve.h"
#include "drawing/value_pack.h"

enum {
    PACKED_CURVE_END = 0,
    PACKED_MARK_MIN_SIZE = 4, /* bytes: bounds the child count that a stored group may claim */
};

/* Curves keep their points on a grid of CURVE_GRID_PER_UNIT steps to the unit. A coordinate is
 * stored as its number of steps, doubled, plus one if it is negative. */
static void pack_coordinate(GString *out, double value) {
    uint64_t magnitude = (uint64_t)round(fabs(value) * CURVE_GRID_PER_UNIT);
    uint64_t sign = value < 0 ? 1 : 0;
    pack_uint(out, magnitude << 1 | sign);
}

static void pack_curve_steps(GString *out, const GArray *curve) {
    curve_step step;
    for (guint cursor = 0; curve_next(curve, &cursor, &step);) {
        pack_uint(out, step.type + 1);
        for (int k = 0; k < step.point_count; k++) {
            pack_coordinate(out, step.points[k].x);
            pack_coordinate(out, step.points[k].y);
        }
    }
}

static void pack_rule_and_curve(GString *out, const mark *self) {
    pack_uint(out, self->even_odd);
    if (self->curve) {
        pack_curve_steps(out, self->curve);
    }
    pack_uint(out, PACKED_CURVE_END);
}

static void pack_brush(GString *out, const brush *self) {
    g_assert(self->kind != BRUSH_TINT);
    pack_uint(out, self->kind);
    if (self->kind == BRUSH_SOLID) {
        color_pack(self->color, out);
        return;
    }
    vec2_pack(self->from, out);
    vec2_pack(self->to, out);
    pack_double(out, self->radius);
    pack_uint(out, self->spread);
    transform_pack(self->to_drawing, out);
    pack_uint(out, self->stops->len);
    for (guint i = 0; i < self->stops->len; i++) {
        brush_stop stop = g_array_index(self->stops, brush_stop, i);
        pack_double(out, stop.offset);
        color_pack(stop.color, out);
    }
}

static void pack_pen(GString *out, const pen *self) {
    pack_double(out, self->width);
    pack_uint(out, self->cap);
    pack_uint(out, self->join);
    pack_double(out, self->miter_limit);
    transform_pack(self->distortion, out);
    pack_double(out, self->dash_offset);
    guint dash_count = self->dashes ? self->dashes->len : 0;
    pack_uint(out, dash_count);
    for (guint i = 0; i < dash_count; i++) {
        pack_double(out, g_array_index(self->dashes, double, i));
    }
}

static void pack_group(GString *out, const mark *self) {
    pack_uint(out, self->opacity);
    pack_uint(out, self->mask != NULL);
    if (self->mask) {
        mark_pack(self->mask, out);
    }
    pack_uint(out, self->children->len);
    for (guint i = 0; i < self->children->len; i++) {
        mark_pack(mark_child(self, i), out);
    }
}

void mark_pack(const mark *self, GString *out) {
    pack_uint(out, self->kind);
    switch (self->kind) {
    case MARK_FILL:
        pack_rule_and_curve(out, self);
        pack_brush(out, &self->brush);
        break;
    case MARK_STROKE:
        pack_rule_and_curve(out, self);
        pack_brush(out, &self->brush);
        pack_pen(out, &self->pen);
        break;
    case MARK_BITMAP:
        transform_pack(self->bitmap_to_drawing, out);
        bitmap_pack(self->bitmap, out);
        break;
    case MARK_GROUP:
        pack_rule_and_curve(out, self);
        pack_group(out, self);
        break;
    }
}

static double unpack_coordinate(unpacker *in) {
    uint64_t max = (uint64_t)(2 * CURVE_MAX_COORDINATE * CURVE_GRID_PER_UNIT) + 1;
    uint64_t packed = unpack_uint(in, max);
    double magnitude = (double)(packed >> 1) / CURVE_GRID_PER_UNIT;
    return packed & 1 ? -magnitude : magnitude;
}

/* Leaves the curve NULL if it has no steps. A failed unpacker reads zeros, which ends the loop. */
static void unpack_rule_and_curve(unpacker *in, mark *self) {
    self->even_odd = unpack_uint(in, 1);
    while (true) {
        uint64_t tag = unpack_uint(in, CAIRO_PATH_CLOSE_PATH + 1);
        if (tag == PACKED_CURVE_END) {
            return;
        }
        curve_step step = curve_step_of_type((cairo_path_data_type_t)(tag - 1));
        for (int k = 0; k < step.point_count; k++) {
            step.points[k].x = unpack_coordinate(in);
            step.points[k].y = unpack_coordinate(in);
        }
        if (!self->curve) {
            self->curve = curve_new();
        }
        curve_append(self->curve, step);
    }
}

static void unpack_brush(unpacker *in, brush *self) {
    self->kind = (brush_kind)unpack_uint(in, BRUSH_RADIAL_GRADIENT);
    if (self->kind == BRUSH_SOLID) {
        self->color = color_unpack(in);
        return;
    }
    self->from = point_unpack(in);
    self->to = point_unpack(in);
    self->radius = unpack_double(in);
    self->spread = (cairo_extend_t)unpack_uint(in, CAIRO_EXTEND_PAD);
    self->to_drawing = transform_unpack(in);
    self->stops = g_array_new(false, false, sizeof(brush_stop));
    size_t stop_count = unpack_count(in, sizeof(double));
    for (size_t i = 0; i < stop_count; i++) {
        brush_stop stop;
        stop.offset = maths_clamp(unpack_double(in), 0, 1);
        stop.color = color_unpack(in);
        g_array_append_val(self->stops, stop);
    }
}

static void unpack_pen(unpacker *in, pen *self) {
    self->width = unpack_double(in);
    self->cap = (cairo_line_cap_t)unpack_uint(in, CAIRO_LINE_CAP_SQUARE);
    self->join = (cairo_line_join_t)unpack_uint(in, CAIRO_LINE_JOIN_BEVEL);
    self->miter_limit = unpack_double(in);
    self->distortion = transform_unpack(in);
    self->dash_offset = unpack_double(in);
    size_t dash_count = unpack_count(in, sizeof(double));
    if (dash_count > 0) {
        self->dashes = g_array_new(false, false, sizeof(double));
    }
    for (size_t i = 0; i < dash_count; i++) {
        double length = unpack_double(in);
        g_array_append_val(self->dashes, length);
    }
}

static mark *unpack_at_depth(unpacker *in, int depth);

static void unpack_group(unpacker *in, mark *self, int depth) {
    self->opacity = (uint8_t)unpack_uint(in, 0xff);
    bool has_mask = unpack_uint(in, 1);
    if (has_mask) {
        self->mask = unpack_at_depth(in, depth + 1);
    }
    size_t child_count = unpack_count(in, PACKED_MARK_MIN_SIZE);
    for (size_t i = 0; i < child_count && !in->failed; i++) {
        mark_add(self, unpack_at_depth(in, depth + 1));
    }
}

static mark *unpack_at_depth(unpacker *in, int depth) {
    if (!unpack_require(in, depth <= MARK_MAX_DEPTH)) {
        return NULL;
    }
    g_autoptr(mark) self = mark_new((mark_kind)unpack_uint(in, MARK_GROUP));
    switch (self->kind) {
    case MARK_FILL:
        unpack_rule_and_curve(in, self);
        unpack_brush(in, &self->brush);
        break;
    case MARK_STROKE:
        unpack_rule_and_curve(in, self);
        unpack_brush(in, &self->brush);
        unpack_pen(in, &self->pen);
        break;
    case MARK_BITMAP:
        self->bitmap_to_drawing = transform_unpack(in);
        self->bitmap = bitmap_unpack(in);
        break;
    case MARK_GROUP:
        unpack_rule_and_curve(in, self);
        unpack_group(in, self, depth);
        break;
    }
    /* This rejects numbers that would put cairo into an error state. */
    if (!unpack_require(in, mark_is_valid(self))) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

mark *mark_unpack(unpacker *in) {
    return unpack_at_depth(in, 0);
}
