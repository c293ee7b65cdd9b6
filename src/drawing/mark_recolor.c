/* Copies a tree of marks, and gives each fill, stroke and bitmap of the copy its new colours. */
#include "drawing/mark_recolor.h"

/* The state of a walk over the marks. */
typedef struct recolor_walk {
    const mark_recoloring *how;
    pixel_recoloring *for_pixels; /* made for the first bitmap */
} recolor_walk;

static bool brush_is_shading(const brush *self) {
    if (!self->stops) {
        return color_is_shading(self->color);
    }
    for (guint i = 0; i < self->stops->len; i++) {
        if (!color_is_shading(g_array_index(self->stops, brush_stop, i).color)) {
            return false;
        }
    }
    return true;
}

/* Other marks may share the stops, so they are copied. */
static void replace_brush_colors(brush *self, const mark_recoloring *how) {
    if (!self->stops) {
        self->color = how->replace(self->color, how->context);
        return;
    }
    g_autoptr(GArray) shared = self->stops;
    self->stops = g_array_copy(shared);
    for (guint i = 0; i < self->stops->len; i++) {
        brush_stop *stop = &g_array_index(self->stops, brush_stop, i);
        stop->color = how->replace(stop->color, how->context);
    }
}

static void replace_bitmap(mark *self, recolor_walk *walk) {
    if (!walk->for_pixels) {
        walk->for_pixels = pixel_recoloring_new(walk->how->changes, walk->how->change_count);
    }
    pixels *image = pixel_recoloring_apply(walk->for_pixels, bitmap_pixels(self->bitmap));
    if (image) {
        bitmap_unref(self->bitmap);
        self->bitmap = bitmap_new(image, &self->bitmap_to_drawing);
    }
}

static mark *copy_in_new_colors(mark *leaf, void *context) {
    recolor_walk *walk = context;
    mark *copy = mark_copy_without_children(leaf);
    if (copy->kind == MARK_BITMAP) {
        replace_bitmap(copy, walk);
    } else if (!brush_is_shading(&copy->brush)) {
        replace_brush_colors(&copy->brush, walk->how);
    }
    return copy;
}

mark *mark_recolor(const mark *self, const mark_recoloring *how) {
    recolor_walk walk = {.how = how};
    mark *copy = mark_map_leaves(self, copy_in_new_colors, &walk);
    g_free(walk.for_pixels);
    return copy;
}
