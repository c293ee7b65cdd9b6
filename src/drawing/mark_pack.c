/* The stored form of marks. Whatever unpacks can be painted without putting cairo in error. */
#include "drawing/curve.h"
#include "drawing/mark.h"

/* Coordinates are whole numbers of steps, with the sign in the lowest bit. */
static void pack_coordinate(GString *out, double value) {
    pack_uint(out, (uint64_t)round(fabs(value) * CURVE_STEPS) << 1 | (value < 0));
}

/* Each step's type, plus one, comes before its points. A zero ends the curve. */
static void pack_curve(GString *out, const GArray *curve) {
    curve_step step;
    for (guint at = 0; curve && curve_next(curve, &at, &step);) {
        pack_uint(out, step.type + 1);
        for (int k = 0; k < step.count; k++) {
            pack_coordinate(out, step.points[k].x);
            pack_coordinate(out, step.points[k].y);
        }
    }
    pack_uint(out, 0);
}

static void pack_paint(GString *out, const paint *self) {
    pack_uint(out, self->kind);
    if (!self->stops) {
        color_pack(self->color, out);
        return;
    }
    point_pack(self->from, out);
    point_pack(self->to, out);
    pack_double(out, self->radius);
    pack_uint(out, self->spread);
    map_pack(self->placing, out);
    pack_uint(out, self->stops->len);
    for (guint i = 0; i < self->stops->len; i++) {
        pack_double(out, g_array_index(self->stops, gradient_stop, i).offset);
        color_pack(g_array_index(self->stops, gradient_stop, i).color, out);
    }
}

static void pack_pen(GString *out, const pen *self) {
    pack_double(out, self->width);
    pack_uint(out, self->cap);
    pack_uint(out, self->join);
    pack_double(out, self->miter_limit);
    map_pack(self->slant, out);
    pack_double(out, self->dash_offset);
    pack_uint(out, self->dashes ? self->dashes->len : 0);
    for (guint i = 0; self->dashes && i < self->dashes->len; i++) {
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
    if (self->kind == MARK_BITMAP) {
        map_pack(self->placing, out);
        bitmap_pack(self->bitmap, out);
        return;
    }
    pack_uint(out, self->even_odd);
    pack_curve(out, self->curve);
    if (self->kind == MARK_GROUP) {
        pack_group(out, self);
        return;
    }
    pack_paint(out, &self->paint);
    if (self->kind == MARK_STROKE) {
        pack_pen(out, &self->pen);
    }
}

static double unpack_coordinate(unpacker *in) {
    uint64_t coded = unpack_uint(in, (uint64_t)(2 * CURVE_MOST_COORDINATE * CURVE_STEPS) + 1);
    return (double)(coded >> 1) / (coded & 1 ? -CURVE_STEPS : CURVE_STEPS);
}

/* NULL if it has no steps. */
static GArray *unpack_curve(unpacker *in) {
    GArray *curve = NULL;
    for (uint64_t type; (type = unpack_uint(in, CAIRO_PATH_CLOSE_PATH + 1)) != 0;) {
        curve_step step = curve_step_of((cairo_path_data_type_t)(type - 1));
        for (int k = 0; k < step.count; k++) {
            step.points[k].x = unpack_coordinate(in);
            step.points[k].y = unpack_coordinate(in);
        }
        curve = curve ? curve : curve_new();
        curve_append(curve, step);
    }
    return curve;
}

static void unpack_paint(unpacker *in, paint *self) {
    self->kind = (paint_kind)unpack_uint(in, PAINT_RADIAL);
    if (self->kind == PAINT_SOLID) {
        self->color = color_unpack(in);
        return;
    }
    self->from = point_unpack(in);
    self->to = point_unpack(in);
    self->radius = unpack_double(in);
    self->spread = (cairo_extend_t)unpack_uint(in, CAIRO_EXTEND_PAD);
    self->placing = map_unpack(in);
    self->stops = g_array_new(false, false, sizeof(gradient_stop));
    for (size_t left = unpack_count(in, sizeof(double)); left > 0; left--) {
        gradient_stop stop = {.offset = maths_clamp(unpack_double(in), 0, 1)};
        stop.color = color_unpack(in);
        g_array_append_val(self->stops, stop);
    }
}

static void unpack_pen(unpacker *in, pen *self) {
    self->width = unpack_double(in);
    self->cap = (cairo_line_cap_t)unpack_uint(in, CAIRO_LINE_CAP_SQUARE);
    self->join = (cairo_line_join_t)unpack_uint(in, CAIRO_LINE_JOIN_BEVEL);
    self->miter_limit = unpack_double(in);
    self->slant = map_unpack(in);
    self->dash_offset = unpack_double(in);
    size_t count = unpack_count(in, sizeof(double));
    self->dashes = count ? g_array_new(false, false, sizeof(double)) : NULL;
    for (size_t i = 0; i < count; i++) {
        double length = unpack_double(in);
        g_array_append_val(self->dashes, length);
    }
}

static mark *unpack_at_depth(unpacker *in, int depth);

static void unpack_group(unpacker *in, mark *self, int depth) {
    self->opacity = (uint8_t)unpack_uint(in, 0xff);
    self->mask = unpack_uint(in, 1) ? unpack_at_depth(in, depth + 1) : NULL;
    for (size_t left = unpack_count(in, 4); left > 0 && !in->failed; left--) {
        mark_add(self, unpack_at_depth(in, depth + 1));
    }
}

static mark *unpack_at_depth(unpacker *in, int depth) {
    unpack_require(in, depth <= MARK_MOST_DEPTH);
    g_autoptr(mark) self = mark_new((mark_kind)unpack_uint(in, MARK_GROUP));
    if (self->kind == MARK_BITMAP) {
        self->placing = map_unpack(in);
        self->bitmap = bitmap_unpack(in);
    } else {
        self->even_odd = unpack_uint(in, 1);
        self->curve = unpack_curve(in);
    }
    if (self->kind == MARK_GROUP) {
        unpack_group(in, self, depth);
    } else if (self->kind != MARK_BITMAP) {
        unpack_paint(in, &self->paint);
    }
    if (self->kind == MARK_STROKE) {
        unpack_pen(in, &self->pen);
    }
    return unpack_require(in, !in->failed && mark_is_sound(self)) ? g_steal_pointer(&self) : NULL;
}

mark *mark_unpack(unpacker *in) {
    return unpack_at_depth(in, 0);
}
