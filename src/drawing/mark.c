#include "drawing/mark.h"

#include "drawing/curve.h"

static void release_child(void *child) {
    mark_unref(child);
}

mark *mark_new(mark_kind kind) {
    mark *self = g_atomic_rc_box_new0(mark);
    self->kind = kind;
    self->opacity = 0xff;
    self->pen.slant = TRANSFORM_IDENTITY;
    self->children = kind == MARK_GROUP ? g_ptr_array_new_with_free_func(release_child) : NULL;
    return self;
}

static GArray *share(GArray *array) {
    return array ? g_array_ref(array) : NULL;
}

mark *mark_copy(const mark *from) {
    mark *self = mark_new(from->kind);
    GPtrArray *children = self->children;
    *self = *from;
    self->children = children;
    self->curve = share(from->curve);
    self->paint.stops = share(from->paint.stops);
    self->pen.dashes = share(from->pen.dashes);
    self->bitmap = from->bitmap ? bitmap_ref(from->bitmap) : NULL;
    self->mask = from->mask ? mark_ref(from->mask) : NULL;
    return self;
}

mark *mark_new_bitmap(pixels *source, transform placing) {
    g_autofree pixels *whole = source;
    box ink = pixels_ink_bounds(whole);
    if (bounds_are_empty(ink)) {
        return NULL;
    }
    mark *self = mark_new(MARK_BITMAP);
    self->placing = transform_then(transform_shift(TRANSFORM_IDENTITY, ink.min), placing);
    pixels *cropped = pixels_are_opaque(whole) ? g_steal_pointer(&whole) : pixels_crop(whole, ink);
    self->bitmap = bitmap_new(cropped, &self->placing);
    return self;
}

void mark_add(mark *group, mark *child) {
    if (child) {
        g_ptr_array_add(group->children, child);
    }
}

mark *mark_ref(mark *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear(void *data) {
    mark *self = data;
    g_clear_pointer(&self->curve, g_array_unref);
    g_clear_pointer(&self->paint.stops, g_array_unref);
    g_clear_pointer(&self->pen.dashes, g_array_unref);
    g_clear_pointer(&self->children, g_ptr_array_unref);
    bitmap_unref(self->bitmap);
    mark_unref(self->mask);
}

void mark_unref(mark *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear);
    }
}

static bool is_within(double value, double least) {
    return value >= least && value <= DRAWING_MOST_NUMBER;
}

static bool is_in_range(vec2 point) {
    return is_within(fabs(point.x), 0) && is_within(fabs(point.y), 0);
}

static bool map_is_sound(transform t) {
    double size = fabs(t.a) + fabs(t.b) + fabs(t.c) + fabs(t.d);
    return is_within(size, 1 / DRAWING_MOST_NUMBER) && is_in_range(transform_origin(t)) &&
           fabs(transform_determinant(t)) > size * size / DRAWING_MOST_NUMBER;
}

static bool paint_is_sound(const paint *self) {
    return !self->stops ||
           (self->stops->len > 0 && self->spread != CAIRO_EXTEND_NONE && is_in_range(self->from) &&
            is_in_range(self->to) && is_within(self->radius, 0) && map_is_sound(self->placing));
}

static bool pen_is_sound(const pen *self) {
    double period = self->dashes ? 0 : 1;
    for (guint i = 0; self->dashes && i < self->dashes->len; i++) {
        double length = g_array_index(self->dashes, double, i);
        period += is_within(length, 0) ? length : -INFINITY;
    }
    return period >= 1 / CURVE_STEPS && self->width > 0 && self->width <= CURVE_MOST_COORDINATE &&
           is_within(self->miter_limit, 0) && is_within(fabs(self->dash_offset), 0) &&
           map_is_sound(self->slant) && fabs(fabs(transform_determinant(self->slant)) - 1) < 0.01;
}

bool mark_is_sound(const mark *self) {
    switch (self->kind) {
    case MARK_BITMAP:
        return map_is_sound(self->placing);
    case MARK_GROUP:
        return true;
    default:
        return self->curve && self->curve->len > 0 && paint_is_sound(&self->paint) &&
               (self->kind == MARK_FILL || pen_is_sound(&self->pen));
    }
}

/* How far paint may lie from the curve that the pen follows. */
static double pen_reach(const pen *self) {
    transform s = self->slant;
    double stretch = maths_max(vec2_length((vec2){s.a, s.c}), vec2_length((vec2){s.b, s.d}));
    double tip = self->join == CAIRO_LINE_JOIN_MITER ? self->miter_limit : 1;
    double cap = self->cap == CAIRO_LINE_CAP_SQUARE ? MATHS_SQRT2 : 1;
    return self->width / 2 * maths_max(tip, cap) * stretch;
}

static box group_bounds(const mark *self) {
    box bounds = BOX_EMPTY;
    for (guint i = 0; i < self->children->len; i++) {
        box part = mark_bounds(mark_child(self, i));
        if (!bounds_are_empty(part)) {
            bounds = box_include(box_include(bounds, part.min), part.max);
        }
    }
    bounds = self->curve ? bounds_common(bounds, curve_bounds(self->curve)) : bounds;
    return self->mask ? bounds_common(bounds, mark_bounds(self->mask)) : bounds;
}

box mark_bounds(const mark *self) {
    switch (self->kind) {
    case MARK_FILL:
        return curve_bounds(self->curve);
    case MARK_STROKE:
        return box_grow(curve_bounds(self->curve), pen_reach(&self->pen));
    case MARK_BITMAP:
        return bounds_moved((box){{0, 0}, bitmap_size(self->bitmap)}, self->placing);
    default:
        return group_bounds(self);
    }
}

void mark_visit(const mark *self, void (*visit)(const mark *leaf, void *context), void *context) {
    if (self->kind != MARK_GROUP) {
        visit(self, context);
        return;
    }
    for (guint i = 0; i < self->children->len; i++) {
        mark_visit(mark_child(self, i), visit, context);
    }
}

mark *mark_map(const mark *self, mark *(*change)(mark *leaf, void *context), void *context) {
    if (self->kind != MARK_GROUP) {
        return change((mark *)self, context); /* which may count a reference to it */
    }
    mark *changed = mark_copy(self);
    for (guint i = 0; i < self->children->len; i++) {
        mark_add(changed, mark_map(mark_child(self, i), change, context));
    }
    return changed;
}
