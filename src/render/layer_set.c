/* Selects the layers of a shape's art that are painted together, and notes what they need. */
#include "render/layer_set.h"

static void add_layer(layer_set *self, const art_layer *layer) {
    self->layers[self->layer_count++] = layer;
    if (layer->drawing) {
        self->has_drawing = true;
    }
    if (!layer_takes_color(self, layer)) {
        return;
    }
    if (layer->source == COLOR_MAIN) {
        self->uses_main = true;
    } else if (layer->source == COLOR_ACCENT) {
        self->uses_accent = true;
    }
}

void layer_set_init(layer_set *self, const art *source, unsigned variant, size_t index) {
    g_assert(variant < LAYER_SET_VARIANT_COUNT);
    paint_pass pass = (variant & LAYER_SET_BODIES) ? PASS_BODIES : PASS_HOLES;
    *self = (layer_set){
        .index = index,
        .art = source,
        .layers = g_new(const art_layer *, source->layer_count),
        .is_original = variant & LAYER_SET_ORIGINAL,
        .disc_radius = pass == PASS_BODIES ? source->disc_radius : 0,
    };
    for (size_t k = 0; k < source->layer_count; k++) {
        const art_layer *layer = &source->layers[k];
        /* Some layers are painted only while no other motif lies in this one's hole. */
        bool is_hidden = layer->only_when_empty && (variant & LAYER_SET_OCCUPIED);
        if (layer->pass == pass && !is_hidden) {
            add_layer(self, layer);
        }
    }
}

void layer_set_clear(layer_set *self) {
    g_free(self->layers);
}
