/* Painting a tree of marks on a cairo surface.
 *
 * Two things make a deep zoom work. A mark whose bounds miss the clip is skipped, and a mark that
 * is too large on the surface for cairo's fixed-point coordinates is first cut down to what is
 * visible: a fill by clipped_path.h, and a stroke by clipped_stroke.h, which turns it into a
 * fill. That also paints the few strokes that cairo would get wrong. */
#include "drawing/mark_paint.h"

#include "drawing/clipped_stroke.h"
#include "drawing/curve.h"
#include "drawing/stroke_check.h"

/* mark_ink_bounds rasterizes the marks with this many pixels on their longer side. */
enum { INK_BOUNDS_RASTER_SIDE = 512 };

typedef struct mark_painter {
    cairo_t *cr;
    clip_window window; /* the drawing's transform to the surface, and what is visible there */
    const rgba *tint;   /* or NULL */
    bool keeps_cairo_faults;
} mark_painter;

/* `from` and `to` are the ends of a linear gradient, or the focus and centre of a radial one. */
static void set_gradient(cairo_t *cr, const brush *gradient) {
    vec2 from = gradient->from;
    vec2 to = gradient->to;
    g_autoptr(cairo_pattern_t) pattern = NULL;
    if (gradient->kind == BRUSH_LINEAR_GRADIENT) {
        pattern = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    } else {
        pattern = cairo_pattern_create_radial(from.x, from.y, 0, to.x, to.y, gradient->radius);
    }
    for (guint i = 0; i < gradient->stops->len; i++) {
        brush_stop stop = g_array_index(gradient->stops, brush_stop, i);
        rgba color = stop.color;
        cairo_pattern_add_color_stop_rgba(pattern, stop.offset, color.r / 255.0, color.g / 255.0,
                                          color.b / 255.0, color.a / 255.0);
    }
    /* A pattern's matrix maps user space to the pattern. */
    transform t = transform_invert(gradient->to_drawing);
    cairo_pattern_set_matrix(pattern, &(cairo_matrix_t){t.a, t.b, t.c, t.d, t.e, t.f});
    cairo_pattern_set_extend(pattern, gradient->spread);
    cairo_set_source(cr, pattern);
}

/* Only a gradient has stops. A BRUSH_TINT takes the painter's tint, but keeps its own alpha. */
static void set_brush(const mark_painter *self, const brush *source) {
    if (source->stops) {
        set_gradient(self->cr, source);
    } else if (source->kind == BRUSH_TINT && self->tint) {
        rgba color = *self->tint;
        color.a = source->color.a;
        context_set_color(self->cr, color);
    } else {
        context_set_color(self->cr, source->color);
    }
}

static box to_surface(const mark_painter *self, box bounds) {
    return box_is_empty(bounds) ? BOX_EMPTY : box_transformed(bounds, self->window.view);
}

static bool is_visible(const mark_painter *self, box surface_bounds) {
    return !box_is_empty(box_intersection(surface_bounds, self->window.visible));
}

/* Starts a new path, and makes user space the surface's own until the matching cairo_restore. The
 * path outlasts that cairo_restore. */
static void begin_surface_path(cairo_t *cr) {
    cairo_new_path(cr);
    cairo_save(cr);
    cairo_identity_matrix(cr);
}

/* Sets the context's path and fill rule, ready for cairo_fill or cairo_clip. */
static void set_fill_path(const mark_painter *self, const GArray *curve, bool even_odd,
                          box surface_bounds) {
    if (clipped_path_is_needed(surface_bounds)) {
        begin_surface_path(self->cr);
        clipped_path_add_curve(curve, &self->window, self->cr);
        cairo_restore(self->cr);
    } else {
        curve_set_path(curve, self->cr);
    }
    cairo_set_fill_rule(self->cr, even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
}

static void clip_to_curve(const mark_painter *self, const GArray *curve, bool even_odd) {
    set_fill_path(self, curve, even_odd, to_surface(self, curve_bounds(curve)));
    cairo_clip(self->cr);
}

static void stroke_with_cairo(const mark *stroke, cairo_t *cr) {
    const pen *style = &stroke->pen;
    curve_set_path(stroke->curve, cr);
    cairo_save(cr);
    /* The path is already set, so this transforms only the pen. The distortion makes it elliptical
     * if the stroke was skewed or stretched. */
    context_transform(cr, style->distortion);
    cairo_set_line_width(cr, style->width);
    cairo_set_line_cap(cr, style->cap);
    cairo_set_line_join(cr, style->join);
    cairo_set_miter_limit(cr, style->miter_limit);
    const double *dashes = style->dashes ? (void *)style->dashes->data : NULL;
    int dash_count = style->dashes ? (int)style->dashes->len : 0;
    cairo_set_dash(cr, dashes, dash_count, style->dash_offset);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void stroke_as_clipped_fill(const mark_painter *self, const mark *stroke) {
    begin_surface_path(self->cr);
    clipped_stroke_add(stroke->curve, &stroke->pen, &self->window, self->cr);
    cairo_set_fill_rule(self->cr, CAIRO_FILL_RULE_WINDING);
    cairo_fill(self->cr);
    cairo_restore(self->cr);
}

/* Paints the bitmap itself, or with `as_mask` the context's current source through its alpha. */
static void paint_bitmap(const mark_painter *self, const mark *image, bool as_mask) {
    box whole = {.max = bitmap_size(image->bitmap)};
    g_autoptr(GArray) border = curve_new_box(whole, image->bitmap_to_drawing);
    cairo_save(self->cr);
    clip_to_curve(self, border, false);
    context_transform(self->cr, image->bitmap_to_drawing);
    g_autoptr(cairo_pattern_t) pattern = bitmap_new_pattern(image->bitmap, self->cr);
    if (as_mask) {
        cairo_mask(self->cr, pattern);
    } else {
        cairo_set_source(self->cr, pattern);
        cairo_paint(self->cr);
    }
    cairo_restore(self->cr);
}

static void paint_leaf(const mark_painter *self, const mark *leaf) {
    box surface_bounds = to_surface(self, mark_bounds(leaf));
    if (!is_visible(self, surface_bounds)) {
        return;
    }
    if (leaf->kind == MARK_BITMAP) {
        paint_bitmap(self, leaf, false);
        return;
    }
    set_brush(self, &leaf->brush);
    if (leaf->kind == MARK_FILL) {
        set_fill_path(self, leaf->curve, leaf->even_odd, surface_bounds);
        cairo_fill(self->cr);
    } else if (clipped_path_is_needed(surface_bounds) ||
               (!self->keeps_cairo_faults && stroke_misleads_cairo(leaf))) {
        stroke_as_clipped_fill(self, leaf);
    } else {
        stroke_with_cairo(leaf, self->cr);
    }
}

/* cairo_push_group allocates a surface as large as the clip, so this first clips to two pixels
 * outside the group's bounds. The edges are on whole pixels, which is cairo's quickest clip. */
static void clip_to_bounds(const mark_painter *self, box surface_bounds) {
    box area = box_intersection(box_grow(surface_bounds, 2), self->window.visible);
    vec2 min = {floor(area.min.x), floor(area.min.y)};
    vec2 max = {ceil(area.max.x), ceil(area.max.y)};
    begin_surface_path(self->cr);
    cairo_rectangle(self->cr, min.x, min.y, max.x - min.x, max.y - min.y);
    cairo_restore(self->cr);
    cairo_clip(self->cr);
}

static void paint_tree(const mark_painter *self, const mark *root);

static void paint_children(const mark_painter *self, const mark *group) {
    for (guint i = 0; i < group->children->len; i++) {
        paint_tree(self, mark_child(group, i));
    }
}

/* Paints the group's children, through its mask if it has one: marks whose alpha multiplies
 * theirs. */
static void paint_masked_children(const mark_painter *self, const mark *group) {
    if (!group->mask) {
        paint_children(self, group);
        return;
    }
    cairo_push_group(self->cr);
    paint_children(self, group);
    cairo_pop_group_to_source(self->cr);
    if (group->mask->kind == MARK_BITMAP) {
        paint_bitmap(self, group->mask, true);
        return;
    }
    cairo_push_group(self->cr);
    paint_tree(self, group->mask);
    g_autoptr(cairo_pattern_t) mask = cairo_pop_group(self->cr);
    cairo_mask(self->cr, mask);
}

/* Paints a group that has a clip (its `curve`), a mask or an opacity. */
static void paint_group(const mark_painter *self, const mark *group) {
    box surface_bounds = to_surface(self, mark_bounds(group));
    if (!is_visible(self, surface_bounds)) {
        return;
    }
    bool is_translucent = group->opacity < 0xff;
    cairo_save(self->cr);
    if (group->mask || is_translucent) {
        clip_to_bounds(self, surface_bounds);
    }
    if (group->curve) {
        clip_to_curve(self, group->curve, group->even_odd);
    }
    if (is_translucent) {
        cairo_push_group(self->cr);
        paint_masked_children(self, group);
        cairo_pop_group_to_source(self->cr);
        cairo_paint_with_alpha(self->cr, group->opacity / 255.0);
    } else {
        paint_masked_children(self, group);
    }
    cairo_restore(self->cr);
}

static void paint_tree(const mark_painter *self, const mark *root) {
    if (root->kind != MARK_GROUP) {
        paint_leaf(self, root);
    } else if (mark_is_plain_group(root)) {
        paint_children(self, root);
    } else {
        paint_group(self, root);
    }
}

static mark_painter painter_for(cairo_t *cr) {
    box clip;
    begin_surface_path(cr);
    cairo_clip_extents(cr, &clip.min.x, &clip.min.y, &clip.max.x, &clip.max.y);
    cairo_restore(cr);
    /* The extra pixel allows for anti-aliasing. */
    return (mark_painter){
        .cr = cr,
        .window = {.view = context_view(cr), .visible = box_grow(clip, 1)},
    };
}

void mark_paint(const mark *self, cairo_t *cr, const rgba *tint) {
    mark_painter painter = painter_for(cr);
    painter.tint = tint;
    cairo_save(cr);
    paint_tree(&painter, self);
    cairo_restore(cr);
}

pixels *mark_rasterize(const mark *self, transform to_pixels, int width, int height) {
    pixels *image = pixels_new(width, height);
    g_autoptr(cairo_t) cr = pixels_context(image, to_pixels);
    mark_paint(self, cr, NULL);
    return image;
}

pixels *mark_rasterize_as_cairo(const mark *self, transform to_pixels, int width, int height) {
    pixels *image = pixels_new(width, height);
    g_autoptr(cairo_t) cr = pixels_context(image, to_pixels);
    mark_painter painter = painter_for(cr);
    painter.keeps_cairo_faults = true;
    paint_tree(&painter, self);
    return image;
}

box mark_ink_bounds(const mark *self) {
    box loose = mark_bounds(self);
    if (box_is_empty(loose) || self->kind == MARK_BITMAP) {
        return loose; /* a bitmap mark is already cropped to its ink */
    }
    transform to_pixels = transform_fitting_box(loose, INK_BOUNDS_RASTER_SIDE);
    vec2 size = transform_point(to_pixels, loose.max);
    g_autofree pixels *image =
        mark_rasterize(self, to_pixels, (int)ceil(size.x), (int)ceil(size.y));
    box ink = pixels_ink_bounds(image);
    if (box_is_empty(ink)) {
        return ink;
    }
    /* A fine tip may be too faint to count in the last pixel that it enters, so one is added. */
    return box_intersection(box_transformed(box_grow(ink, 1), transform_invert(to_pixels)), loose);
}
