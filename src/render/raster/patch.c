/* Painting with cairo. */
#include "render/raster/patch.h"

#include "drawing/clipped_path.h"
#include "drawing/drawing.h"

static cairo_t *patch_context(patch *self) {
    if (!self->cr) {
        g_autoptr(cairo_surface_t) surface = cairo_image_surface_create_for_data(
            (unsigned char *)self->data, CAIRO_FORMAT_ARGB32, self->width, self->height,
            (int)(self->stride * (ptrdiff_t)sizeof *self->data));
        self->cr = cairo_create(surface);
        cairo_set_antialias(self->cr,
                            self->is_smooth ? CAIRO_ANTIALIAS_DEFAULT : CAIRO_ANTIALIAS_NONE);
    }
    return self->cr;
}

bool patch_finish(patch *self) {
    bool is_sound = !self->cr || cairo_status(self->cr) == CAIRO_STATUS_SUCCESS;
    g_clear_pointer(&self->cr, cairo_destroy);
    return is_sound;
}

static void trace_whole(cairo_t *cr, const path *source, transform placing) {
    for (const path_step *next = source->steps; next < source->steps + source->count; next++) {
        vec2 to = transform_point(placing, next->to);
        if (next->verb == PATH_CUBIC) {
            vec2 first = transform_point(placing, next->control[0]);
            vec2 second = transform_point(placing, next->control[1]);
            cairo_curve_to(cr, first.x, first.y, second.x, second.y, to.x, to.y);
        } else {
            (next->verb == PATH_MOVE ? cairo_move_to : cairo_line_to)(cr, to.x, to.y);
        }
    }
}

static void trace_path(patch *self, const path *source, const stamp *copy) {
    if (clipped_path_is_needed(bounds_moved(copy->step->look->art->bounds, copy->placing))) {
        clipped_path_add(source, &(clip_window){copy->placing, box_grow(patch_bounds(self), 1)},
                         self->cr);
    } else {
        trace_whole(self->cr, source, copy->placing);
    }
    cairo_set_fill_rule(self->cr,
                        source->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
}

static void paint_layer(patch *self, const art_layer *layer, const stamp *copy) {
    rgba color;
    bool is_colored = layer_color(layer, copy->step->look, copy->step->motif_colors, &color);
    if (layer->drawing) {
        context_transform(self->cr, transform_then(layer->drawing_transform, copy->placing));
        drawing_paint(layer->drawing, self->cr, is_colored ? &color : NULL);
        cairo_identity_matrix(self->cr);
    } else {
        trace_path(self, layer->path, copy);
        context_set_color(self->cr, color);
        cairo_fill(self->cr);
    }
}

static void paint_layers(patch *self, const stamp *copy) {
    for (size_t k = 0; k < copy->step->look->layer_count; k++) {
        paint_layer(self, copy->step->look->layers[k], copy);
    }
}

/* The layers are cut as one: cut one by one, the lower ones would show along the edge. */
static void paint_part(patch *self, const stamp *copy) {
    double overlap = self->is_smooth ? 1.5 / transform_scale(copy->placing) : 0;
    g_autoptr(path) part = fusion_clip(copy->step->fusion, copy->depth, overlap);
    box area = bounds_common(bounds_moved(path_bounds(part), copy->placing), patch_bounds(self));
    if (part->count == 0 || bounds_are_empty(area)) {
        return;
    }
    cairo_save(self->cr);
    cairo_rectangle(self->cr, floor(area.min.x), floor(area.min.y), ceil(box_size(area).x) + 1,
                    ceil(box_size(area).y) + 1);
    cairo_clip(self->cr);
    cairo_push_group(self->cr);
    paint_layers(self, copy);
    cairo_pop_group_to_source(self->cr);
    trace_path(self, part, copy);
    cairo_fill(self->cr);
    cairo_restore(self->cr);
}

void patch_paint(patch *self, const stamp *copy) {
    cairo_surface_t *surface = cairo_get_target(patch_context(self));
    cairo_surface_mark_dirty(surface);
    (copy->step->fusion ? paint_part : paint_layers)(self, copy);
    cairo_surface_flush(surface);
}
