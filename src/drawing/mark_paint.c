/* Marks on a cairo surface. */
#include "drawing/clipped_path.h"
#include "drawing/curve.h"
#include "drawing/mark.h"

typedef struct painter {
    cairo_t *cr;
    clip_window through;
    const rgba *tint;
} painter;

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

static void set_paint(const painter *self, const paint *with) {
    const rgba *tint = self->tint;
    if (with->stops) {
        set_gradient(self->cr, with);
    } else if (with->kind == PAINT_TINT && tint) {
        context_set_color(self->cr, (rgba){tint->r, tint->g, tint->b, with->color.a});
    } else {
        context_set_color(self->cr, with->color);
    }
}

/* A new path, in the surface's coordinates until the next cairo_restore. */
static void leave_drawing_space(cairo_t *cr) {
    cairo_new_path(cr);
    cairo_save(cr);
    cairo_identity_matrix(cr);
}

static void trace(const painter *self, const GArray *curve, bool even_odd, box on_surface) {
    if (clipped_path_is_needed(on_surface)) {
        leave_drawing_space(self->cr);
        clipped_path_add_curve(curve, &self->through, self->cr);
        cairo_restore(self->cr);
    } else {
        curve_trace(curve, self->cr);
    }
    cairo_set_fill_rule(self->cr, even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
}

static void paint_stroke(const mark *item, cairo_t *cr) {
    const pen *with = &item->pen;
    curve_trace(item->curve, cr);
    cairo_save(cr);
    context_transform(cr, with->slant);
    cairo_set_line_width(cr, with->width);
    cairo_set_line_cap(cr, with->cap);
    cairo_set_line_join(cr, with->join);
    cairo_set_miter_limit(cr, with->miter_limit);
    cairo_set_dash(cr, with->dashes ? (void *)with->dashes->data : NULL,
                   with->dashes ? (int)with->dashes->len : 0, with->dash_offset);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void paint_vast_stroke(const painter *self, const mark *item) {
    leave_drawing_space(self->cr);
    clipped_stroke_add(item->curve, &item->pen, &self->through, self->cr);
    cairo_set_fill_rule(self->cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(self->cr);
    cairo_restore(self->cr);
}

static box place(const painter *self, box bounds) {
    return bounds_are_empty(bounds) ? BOX_EMPTY : bounds_moved(bounds, self->through.view);
}

static bool can_see(const painter *self, box on_surface) {
    return !bounds_are_empty(bounds_common(on_surface, self->through.visible));
}

static void paint_bitmap(const painter *self, const mark *item, bool as_mask) {
    g_autoptr(GArray) frame =
        curve_new_box((box){{0, 0}, bitmap_size(item->bitmap)}, item->placing);
    cairo_save(self->cr);
    trace(self, frame, false, place(self, curve_bounds(frame)));
    cairo_clip(self->cr);
    context_transform(self->cr, item->placing);
    bitmap_paint(item->bitmap, self->cr, as_mask);
    cairo_restore(self->cr);
}

static void paint_leaf(const painter *self, const mark *item) {
    box on_surface = place(self, mark_bounds(item));
    if (!can_see(self, on_surface)) {
        return;
    }
    if (item->kind == MARK_BITMAP) {
        paint_bitmap(self, item, false);
        return;
    }
    set_paint(self, &item->paint);
    if (item->kind == MARK_FILL) {
        trace(self, item->curve, item->even_odd, on_surface);
        cairo_fill(self->cr);
    } else if (clipped_path_is_needed(on_surface)) {
        paint_vast_stroke(self, item);
    } else {
        paint_stroke(item, self->cr);
    }
}

/* Keeps a group's scratch surface as small as its paint. Whole pixels make the quickest clip. */
static void clip_around(const painter *self, box on_surface) {
    box b = bounds_common(box_grow(on_surface, 2), self->through.visible);
    leave_drawing_space(self->cr);
    cairo_rectangle(self->cr, floor(b.min.x), floor(b.min.y), ceil(b.max.x) - floor(b.min.x),
                    ceil(b.max.y) - floor(b.min.y));
    cairo_restore(self->cr);
    cairo_clip(self->cr);
}

static void paint_mark(const painter *self, const mark *item);

static void paint_children(const painter *self, const mark *group) {
    for (guint i = 0; i < group->children->len; i++) {
        paint_mark(self, mark_child(group, i));
    }
}

static void paint_masked(const painter *self, const mark *group) {
    cairo_push_group(self->cr);
    paint_children(self, group);
    cairo_pop_group_to_source(self->cr);
    if (group->mask->kind == MARK_BITMAP) {
        paint_bitmap(self, group->mask, true);
        return;
    }
    cairo_push_group(self->cr);
    paint_mark(self, group->mask);
    g_autoptr(cairo_pattern_t) mask = cairo_pop_group(self->cr);
    cairo_mask(self->cr, mask);
}

static void paint_translucent(const painter *self, const mark *group) {
    cairo_push_group(self->cr);
    (group->mask ? paint_masked : paint_children)(self, group);
    cairo_pop_group_to_source(self->cr);
    cairo_paint_with_alpha(self->cr, group->opacity / 255.0);
}

static void paint_group(const painter *self, const mark *group) {
    bool translucent = group->opacity < 0xff;
    box on_surface = place(self, mark_bounds(group));
    if (!can_see(self, on_surface)) {
        return;
    }
    cairo_save(self->cr);
    if (group->mask || translucent) {
        clip_around(self, on_surface);
    }
    if (group->curve) {
        trace(self, group->curve, group->even_odd, place(self, curve_bounds(group->curve)));
        cairo_clip(self->cr);
    }
    if (translucent) {
        paint_translucent(self, group);
    } else {
        (group->mask ? paint_masked : paint_children)(self, group);
    }
    cairo_restore(self->cr);
}

static void paint_mark(const painter *self, const mark *item) {
    if (item->kind != MARK_GROUP) {
        paint_leaf(self, item);
    } else {
        (mark_is_plain_group(item) ? paint_children : paint_group)(self, item);
    }
}

void mark_paint(const mark *self, cairo_t *cr, const rgba *tint) {
    box visible;
    leave_drawing_space(cr);
    cairo_clip_extents(cr, &visible.min.x, &visible.min.y, &visible.max.x, &visible.max.y);
    cairo_restore(cr);
    cairo_save(cr);
    paint_mark(&(painter){cr, {context_view(cr), box_grow(visible, 1)}, tint}, self);
    cairo_restore(cr);
}

pixels *mark_rasterize(const mark *self, transform view, int width, int height, const rgba *tint) {
    pixels *result = pixels_new(width, height);
    g_autoptr(cairo_t) cr = pixels_context(result, view);
    mark_paint(self, cr, tint);
    return result;
}
