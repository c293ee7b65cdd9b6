/* Marks on a cairo surface. */
#include "shapes/drawing/curve.h"
#include "shapes/drawing/mark.h"

static void set_gradient(cairo_t *cr, const paint *self) {
    vec2 p = self->from;
    vec2 q = self->to;
    g_autoptr(cairo_pattern_t) pattern =
        self->kind == PAINT_LINEAR
            ? cairo_pattern_create_linear(p.x, p.y, q.x, q.y)
            : cairo_pattern_create_radial(p.x, p.y, 0, q.x, q.y, self->radius);
    for (guint i = 0; i < self->stops->len; i++) {
        gradient_stop stop = g_array_index(self->stops, gradient_stop, i);
        rgba c = stop.color;
        cairo_pattern_add_color_stop_rgba(pattern, stop.offset, c.r / 255.0, c.g / 255.0,
                                          c.b / 255.0, c.a / 255.0);
    }
    transform t = transform_invert(self->placing);
    cairo_pattern_set_matrix(pattern, &(cairo_matrix_t){t.a, t.b, t.c, t.d, t.e, t.f});
    cairo_pattern_set_extend(pattern, self->spread);
    cairo_set_source(cr, pattern);
}

static void set_paint(cairo_t *cr, const paint *self, const rgba *tint) {
    if (self->stops) {
        set_gradient(cr, self);
    } else if (self->kind == PAINT_TINT && tint) {
        context_set_color(cr, (rgba){tint->r, tint->g, tint->b, self->color.a});
    } else {
        context_set_color(cr, self->color);
    }
}

static void trace(const mark *self, cairo_t *cr) {
    curve_trace(self->curve, cr);
    cairo_set_fill_rule(cr, self->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
}

static void paint_stroke(const mark *self, cairo_t *cr) {
    const pen *with = &self->pen;
    curve_trace(self->curve, cr);
    cairo_save(cr);
    context_transform(cr, with->slant);
    cairo_set_line_width(cr, with->width);
    cairo_set_line_cap(cr, with->cap);
    cairo_set_line_join(cr, with->join);
    cairo_set_miter_limit(cr, with->miter_limit);
    if (with->dashes) {
        cairo_set_dash(cr, (void *)with->dashes->data, (int)with->dashes->len, with->dash_offset);
    }
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void paint_bitmap(const mark *self, cairo_t *cr, bool as_mask) {
    cairo_save(cr);
    context_transform(cr, self->placing);
    bitmap_paint(self->bitmap, cr, as_mask);
    cairo_restore(cr);
}

static void paint_children(const mark *self, cairo_t *cr, const rgba *tint) {
    for (guint i = 0; i < self->children->len; i++) {
        mark_paint(mark_child(self, i), cr, tint);
    }
}

static void paint_masked(const mark *self, cairo_t *cr, const rgba *tint) {
    cairo_push_group(cr);
    paint_children(self, cr, tint);
    cairo_pop_group_to_source(cr);
    if (self->mask->kind == MARK_BITMAP) {
        paint_bitmap(self->mask, cr, true);
        return;
    }
    cairo_push_group(cr);
    mark_paint(self->mask, cr, NULL);
    g_autoptr(cairo_pattern_t) mask = cairo_pop_group(cr);
    cairo_mask(cr, mask);
}

static void paint_group(const mark *self, cairo_t *cr, const rgba *tint) {
    bool translucent = self->opacity < 0xff;
    cairo_save(cr);
    if (self->mask || translucent) {
        context_clip_around(cr, mark_bounds(self));
    }
    if (self->curve) {
        trace(self, cr);
        cairo_clip(cr);
    }
    if (translucent) {
        cairo_push_group(cr);
    }
    (self->mask ? paint_masked : paint_children)(self, cr, tint);
    if (translucent) {
        cairo_pop_group_to_source(cr);
        cairo_paint_with_alpha(cr, self->opacity / 255.0);
    }
    cairo_restore(cr);
}

void mark_paint(const mark *self, cairo_t *cr, const rgba *tint) {
    switch (self->kind) {
    case MARK_FILL:
        set_paint(cr, &self->paint, tint);
        trace(self, cr);
        cairo_fill(cr);
        break;
    case MARK_STROKE:
        set_paint(cr, &self->paint, tint);
        paint_stroke(self, cr);
        break;
    case MARK_BITMAP:
        paint_bitmap(self, cr, false);
        break;
    case MARK_GROUP:
        paint_group(self, cr, tint);
        break;
    }
}

pixels *mark_rasterize(const mark *self, transform view, int width, int height, const rgba *tint) {
    pixels *result = pixels_new(width, height);
    g_autoptr(cairo_t) cr = pixels_context(result, view);
    mark_paint(self, cr, tint);
    return result;
}
