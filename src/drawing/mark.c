/* Making, checking, measuring and walking trees of marks. */
#include "drawing/mark.h"

#include "drawing/curve.h"
#include "drawing/value_pack.h"

/* How far the determinant of a pen's distortion may be from 1 or -1. */
#define PEN_DETERMINANT_TOLERANCE 0.01

static void release_child(void *child) {
    mark_unref(child);
}

mark *mark_new(mark_kind kind) {
    mark *self = g_atomic_rc_box_new0(mark);
    self->kind = kind;
    self->opacity = 0xff;
    self->pen.distortion = TRANSFORM_IDENTITY;
    if (kind == MARK_GROUP) {
        self->children = g_ptr_array_new_with_free_func(release_child);
    }
    return self;
}

static GArray *ref_array_or_null(GArray *array) {
    return array ? g_array_ref(array) : NULL;
}

mark *mark_copy_without_children(const mark *from) {
    mark *self = mark_new(from->kind);
    GPtrArray *no_children = self->children;
    *self = *from;
    self->children = no_children;
    self->curve = ref_array_or_null(from->curve);
    self->brush.stops = ref_array_or_null(from->brush.stops);
    self->pen.dashes = ref_array_or_null(from->pen.dashes);
    self->bitmap = from->bitmap ? bitmap_ref(from->bitmap) : NULL;
    self->mask = from->mask ? mark_ref(from->mask) : NULL;
    return self;
}

mark *mark_new_bitmap(pixels *source, transform to_drawing) {
    box ink = pixels_ink_bounds(source);
    if (box_is_empty(ink)) {
        g_free(source);
        return NULL;
    }
    if (!pixels_are_opaque(source)) {
        pixels *cropped = pixels_crop(source, ink);
        g_free(source);
        source = cropped;
    }
    mark *self = mark_new(MARK_BITMAP);
    transform to_uncropped = transform_translate(TRANSFORM_IDENTITY, ink.min);
    self->bitmap_to_drawing = transform_then(to_uncropped, to_drawing);
    self->bitmap = bitmap_new(source, &self->bitmap_to_drawing);
    return self;
}

void mark_add(mark *group, mark *child) {
    g_assert(group->kind == MARK_GROUP);
    if (child) {
        g_ptr_array_add(group->children, child);
    }
}

mark *mark_ref(mark *self) {
    return g_atomic_rc_box_acquire(self);
}

static void clear_mark(void *data) {
    mark *self = data;
    g_clear_pointer(&self->curve, g_array_unref);
    g_clear_pointer(&self->brush.stops, g_array_unref);
    g_clear_pointer(&self->pen.dashes, g_array_unref);
    g_clear_pointer(&self->children, g_ptr_array_unref);
    bitmap_unref(self->bitmap);
    mark_unref(self->mask);
}

void mark_unref(mark *self) {
    if (self) {
        g_atomic_rc_box_release_full(self, clear_mark);
    }
}

/* DRAWING_MAX_NUMBER (1e12) keeps products of a few numbers finite. False for NaN, as are the
 * checks that are built on it. */
static bool length_is_valid(double length) {
    return length >= 0 && length <= DRAWING_MAX_NUMBER;
}

static bool point_is_valid(vec2 point) {
    return length_is_valid(fabs(point.x)) && length_is_valid(fabs(point.y));
}

/* Whether the transform is neither huge, tiny nor nearly singular, so that cairo can invert it. */
static bool transform_is_valid(transform t) {
    double norm = fabs(t.a) + fabs(t.b) + fabs(t.c) + fabs(t.d);
    return norm >= 1 / DRAWING_MAX_NUMBER && norm <= DRAWING_MAX_NUMBER &&
           point_is_valid(transform_origin(t)) &&
           fabs(transform_determinant(t)) > norm * norm / DRAWING_MAX_NUMBER;
}

static bool brush_is_valid(const brush *self) {
    if (!self->stops) {
        return true;
    }
    return self->stops->len > 0 && self->spread != CAIRO_EXTEND_NONE &&
           point_is_valid(self->from) && point_is_valid(self->to) &&
           length_is_valid(self->radius) && transform_is_valid(self->to_drawing);
}

/* No dash may be negative, and together they must advance by at least one step of the grid that a
 * curve's points are rounded to. */
static bool dashes_are_valid(const GArray *dashes) {
    double period = 0;
    for (guint i = 0; i < dashes->len; i++) {
        double length = g_array_index(dashes, double, i);
        if (!length_is_valid(length)) {
            return false;
        }
        period += length;
    }
    return period >= 1 / CURVE_GRID_PER_UNIT;
}

static bool pen_is_valid(const pen *self) {
    if (self->dashes && !dashes_are_valid(self->dashes)) {
        return false;
    }
    double area_scale = fabs(transform_determinant(self->distortion));
    return self->width > 0 && self->width <= CURVE_MAX_COORDINATE &&
           length_is_valid(self->miter_limit) && length_is_valid(fabs(self->dash_offset)) &&
           transform_is_valid(self->distortion) && fabs(area_scale - 1) < PEN_DETERMINANT_TOLERANCE;
}

bool mark_is_valid(const mark *self) {
    bool has_curve = self->curve && self->curve->len > 0;
    switch (self->kind) {
    case MARK_FILL:
        return has_curve && brush_is_valid(&self->brush);
    case MARK_STROKE:
        return has_curve && brush_is_valid(&self->brush) && pen_is_valid(&self->pen);
    case MARK_BITMAP:
        return transform_is_valid(self->bitmap_to_drawing);
    default:
        return true;
    }
}

/* How far a stroke can extend from its curve along either axis: half the width, lengthened by the
 * longest miter or a square cap's corner, and then by the distortion. */
static double stroke_margin(const pen *self) {
    transform t = self->distortion;
    double stretch = maths_max(vec2_length((vec2){t.a, t.c}), vec2_length((vec2){t.b, t.d}));
    double join = self->join == CAIRO_LINE_JOIN_MITER ? self->miter_limit : 1;
    double cap = self->cap == CAIRO_LINE_CAP_SQUARE ? MATHS_SQRT2 : 1;
    return self->width / 2 * maths_max(join, cap) * stretch;
}

static box group_bounds(const mark *self) {
    box bounds = BOX_EMPTY;
    for (guint i = 0; i < self->children->len; i++) {
        box child = mark_bounds(mark_child(self, i));
        if (!box_is_empty(child)) {
            bounds = box_union(bounds, child);
        }
    }
    if (self->curve) {
        bounds = box_intersection(bounds, curve_bounds(self->curve));
    }
    if (self->mask) {
        bounds = box_intersection(bounds, mark_bounds(self->mask));
    }
    return bounds;
}

box mark_bounds(const mark *self) {
    switch (self->kind) {
    case MARK_FILL:
        return curve_bounds(self->curve);
    case MARK_STROKE:
        return box_grow(curve_bounds(self->curve), stroke_margin(&self->pen));
    case MARK_BITMAP:
        return box_transformed((box){.max = bitmap_size(self->bitmap)}, self->bitmap_to_drawing);
    default:
        return group_bounds(self);
    }
}

void mark_visit_leaves(const mark *self, void (*visit)(const mark *leaf, void *context),
                       void *context) {
    if (self->kind != MARK_GROUP) {
        visit(self, context);
        return;
    }
    for (guint i = 0; i < self->children->len; i++) {
        mark_visit_leaves(mark_child(self, i), visit, context);
    }
}

mark *mark_map_leaves(const mark *self, mark *(*replace)(mark *leaf, void *context),
                      void *context) {
    if (self->kind != MARK_GROUP) {
        /* The leaf is not const only so that `replace` can return a reference to it. */
        return replace((mark *)self, context);
    }
    mark *group = mark_copy_without_children(self);
    for (guint i = 0; i < self->children->len; i++) {
        mark_add(group, mark_map_leaves(mark_child(self, i), replace, context));
    }
    return group;
}
