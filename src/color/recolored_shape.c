/* Passes each of a shape's own colours through a map: those of its fixed layers, its drawings, and
 * its own main colour and accent. */
#include "color/recolored_shape.h"

#include "drawing/mark_recolor.h"
#include "import/cutout/color_summary.h"

static rgba apply_map(rgba color, const void *map) {
    return color_map_apply(map, color);
}

static drawing *recolor_drawing(const drawing *source, const art_colors *colors,
                                const color_map *map) {
    color_change changes[ART_MAX_COMMON_COLORS];
    size_t count = 0;
    for (size_t k = 0; k < colors->common_count; k++) {
        /* Pixels in a gradient are blended from its ends, unless the map names the step itself. */
        rgba color = colors->common[k].color;
        if (!colors->common[k].is_step || color_map_names(map, color)) {
            changes[count++] = (color_change){.from = color, .to = color_map_apply(map, color)};
        }
    }
    mark_recoloring how = {
        .replace = apply_map, .context = map, .changes = changes, .change_count = count};
    g_autoptr(mark) marks = mark_recolor(source->marks, &how);
    return drawing_new(marks, source->bounds, source->tone);
}

/* An upload's own main colour and accent are not colours of its art but means, over all of it and
 * along its edge. So they are measured again. */
static void replace_own_colors(art *self, const color_map *map) {
    const drawing *upload = self->layers[0].drawing;
    if (upload) {
        color_summary summary = color_summary_measure(upload->marks, upload->bounds);
        self->own_main = summary.mean;
        self->own_accent = summary.edge;
    } else {
        self->own_main = color_map_apply(map, self->own_main);
        self->own_accent = color_map_apply(map, self->own_accent);
    }
}

shape *recolored_shape_new(const shape *source, const rgba *tint, const art_colors *colors,
                           const color_map *map) {
    shape *self = g_memdup2(source, sizeof *source);
    art *copy = &self->art;
    bool is_original = tint == NULL;
    bool shows_own = is_original ? copy->has_own_colors : art_keeps_own_accent(copy);
    rgba main = is_original ? copy->own_main : *tint;
    copy->layers = g_memdup2(copy->layers, copy->layer_count * sizeof *copy->layers);
    for (art_layer *layer = copy->layers; layer < copy->layers + copy->layer_count; layer++) {
        bool is_own = art_shows_own_color(copy, layer, is_original);
        if (layer->drawing) {
            layer->drawing =
                is_own ? recolor_drawing(layer->drawing, colors, map) : drawing_ref(layer->drawing);
        } else if (is_own && layer->source == COLOR_FIXED) {
            bool is_glaze = layer->color.a < 0xff && shows_own;
            layer->color = is_glaze ? color_map_apply_to_glaze(map, layer->color, main)
                                    : color_map_apply(map, layer->color);
        }
    }
    if (shows_own) {
        replace_own_colors(copy, map);
    }
    return self;
}

void recolored_shape_free(shape *self) {
    if (!self) {
        return;
    }
    for (size_t k = 0; k < self->art.layer_count; k++) {
        drawing_unref(self->art.layers[k].drawing);
    }
    g_free(self->art.layers);
    g_free(self);
}
