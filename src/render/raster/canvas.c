/* Paints one copy of a motif on a canvas with cairo, layer by layer. This handles any art at any
 * size, and is the slowest of the ways to paint a motif.
 *
 * cairo's matrix stays the identity, and paths are transformed to pixels here. Only a drawing,
 * which paints itself, is given a matrix. */
#include "render/raster/canvas.h"

#include "drawing/clipped_path.h"
#include "drawing/curve.h"
#include "drawing/drawing.h"

/* A motif that overlaps its own copies is painted in parts, by how many of those copies lie on top,
 * the deepest part first. Each runs this many pixels under the part above, so that the background
 * cannot show through two anti-aliased edges that meet. */
#define CANVAS_UNDERLAP_PIXELS 1.5

static void ensure_context(canvas *self) {
    if (self->cr) {
        return;
    }
    g_autoptr(cairo_surface_t) surface = cairo_image_surface_create_for_data(
        (unsigned char *)self->data, CAIRO_FORMAT_ARGB32, self->width, self->height,
        (int)(self->stride * (ptrdiff_t)sizeof *self->data));
    self->cr = cairo_create(surface);
    cairo_set_antialias(self->cr,
                        self->is_antialiased ? CAIRO_ANTIALIAS_DEFAULT : CAIRO_ANTIALIAS_NONE);
}

bool canvas_finish(canvas *self) {
    bool has_succeeded = !self->cr || cairo_status(self->cr) == CAIRO_STATUS_SUCCESS;
    g_clear_pointer(&self->cr, cairo_destroy);
    return has_succeeded;
}

static void trace_whole_path(cairo_t *cr, const path *source, transform to_canvas) {
    for (size_t k = 0; k < source->count; k++) {
        const path_step *segment = &source->steps[k];
        vec2 end = transform_point(to_canvas, segment->to);
        if (segment->verb == PATH_MOVE) {
            cairo_move_to(cr, end.x, end.y);
        } else if (segment->verb == PATH_LINE) {
            cairo_line_to(cr, end.x, end.y);
        } else {
            vec2 first = transform_point(to_canvas, segment->control[0]);
            vec2 second = transform_point(to_canvas, segment->control[1]);
            cairo_curve_to(cr, first.x, first.y, second.x, second.y, end.x, end.y);
        }
    }
}

/* Fills a path, given in the shape's coordinates, with cairo's current source. */
static void fill_path(canvas *self, const path *source, const motif_copy *copy) {
    box on_canvas = box_transformed(copy->step->layer_set->art->bounds, copy->to_canvas);
    if (clipped_path_is_needed(on_canvas)) {
        /* In a deep zoom the motif is too large for cairo's fixed-point coordinates, so cairo gets
         * only the part of the path that is near the canvas. */
        clip_window window = {.view = copy->to_canvas, .visible = box_grow(canvas_bounds(self), 1)};
        clipped_path_add(source, &window, self->cr);
    } else {
        trace_whole_path(self->cr, source, copy->to_canvas);
    }
    cairo_set_fill_rule(self->cr,
                        source->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    cairo_fill(self->cr);
}

/* A layer is a filled path, or an upload's drawing, which is tinted or keeps its own colours. */
static void paint_layer(canvas *self, const art_layer *layer, const motif_copy *copy) {
    rgba color = layer_color(layer, copy->step->colors);
    if (layer->drawing) {
        bool is_tinted = layer_takes_color(copy->step->layer_set, layer);
        context_transform(self->cr, transform_then(layer->drawing_transform, copy->to_canvas));
        drawing_paint(layer->drawing, self->cr, is_tinted ? &color : NULL);
        cairo_identity_matrix(self->cr);
    } else {
        context_set_color(self->cr, color);
        fill_path(self, layer->path, copy);
    }
}

static void paint_layers(canvas *self, const motif_copy *copy) {
    const layer_set *set = copy->step->layer_set;
    for (size_t k = 0; k < set->layer_count; k++) {
        paint_layer(self, set->layers[k], copy);
    }
}

/* Paints the part of a copy that lies under `copy->depth` other copies of its own motif. The layers
 * are painted into a group, which is clipped as a whole. If each were clipped on its own, the lower
 * ones would show along the anti-aliased edge of the clip. */
static void paint_clipped_layers(canvas *self, const motif_copy *copy) {
    double underlap =
        self->is_antialiased ? CANVAS_UNDERLAP_PIXELS / transform_scale(copy->to_canvas) : 0;
    g_autoptr(path) clip = self_overlap_clip(copy->step->overlap, copy->depth, underlap);
    box area =
        box_intersection(box_transformed(path_bounds(clip), copy->to_canvas), canvas_bounds(self));
    if (clip->count == 0 || box_is_empty(area)) {
        return;
    }
    cairo_save(self->cr);
    /* cairo makes a group as large as the current clip, so this keeps the group small. */
    cairo_rectangle(self->cr, floor(area.min.x), floor(area.min.y), ceil(box_size(area).x) + 1,
                    ceil(box_size(area).y) + 1);
    cairo_clip(self->cr);
    cairo_push_group(self->cr);
    paint_layers(self, copy);
    cairo_pop_group_to_source(self->cr);
    fill_path(self, clip, copy);
    cairo_restore(self->cr);
}

void canvas_paint_copy(canvas *self, const motif_copy *copy) {
    ensure_context(self);
    /* Between calls, the quicker ways of painting write to these pixels without cairo's knowing. */
    cairo_surface_t *surface = cairo_get_target(self->cr);
    cairo_surface_mark_dirty(surface);
    if (copy->step->overlap) {
        paint_clipped_layers(self, copy);
    } else {
        paint_layers(self, copy);
    }
    cairo_surface_flush(surface);
}
