/* A layer set is those layers of a shape's art that are painted together, in one pass of one motif.
 * A picture has two passes: PASS_HOLES for layers that lie in a motif's holes, such as the white of
 * an eye, and then PASS_BODIES for the rest. Motifs that differ only in position, size and colours
 * share a layer set, so it is the unit that the writers define once, or cache as a bitmap, and then
 * use many times. */
#ifndef RENDER_LAYER_SET_H
#define RENDER_LAYER_SET_H

#include "color/coloring.h"
#include "shapes/art.h"

/* A shape has a layer set for each combination of these flags, which is called a variant. */
enum {
    LAYER_SET_BODIES = 1,   /* for PASS_BODIES; without it, for PASS_HOLES */
    LAYER_SET_OCCUPIED = 2, /* another motif lies in this one's hole, which hides some layers */
    LAYER_SET_ORIGINAL = 4, /* drawings show their own colours, and are not tinted */
    LAYER_SET_VARIANT_COUNT = 8,
};

typedef struct layer_set {
    size_t index; /* in the scene's array of layer sets */
    const art *art;
    const art_layer **layers; /* from the bottom up; the array is owned, and the layers are not */
    size_t layer_count;
    bool is_original;   /* see LAYER_SET_ORIGINAL */
    bool has_drawing;   /* one of the layers is a drawing */
    bool uses_main;     /* some of its paint depends on the motif's main colour */
    bool uses_accent;   /* likewise on its accent colour */
    double disc_radius; /* positive if all that it paints is one disc of the main colour */
} layer_set;

/* Selects the layers of `source`, which must outlive the set, that belong to a variant. */
void layer_set_init(layer_set *self, const art *source, unsigned variant, size_t index);
void layer_set_clear(layer_set *self);

/* Whether one of the set's layers is painted in the colour that layer_color gives. That holds for
 * every layer that is a path, and for one that is a tinted drawing. Other drawings show their own
 * colours. */
static inline bool layer_takes_color(const layer_set *self, const art_layer *layer) {
    return !layer->drawing || (layer->source != COLOR_FIXED && !self->is_original);
}

/* The colour of a path's layer, or the tint of a drawing's, in a motif that has these colours. A
 * layer's `source` says whether it takes one of them, or has a fixed colour. */
static inline rgba layer_color(const art_layer *layer, motif_colors colors) {
    if (layer->source == COLOR_MAIN) {
        return colors.main;
    }
    return layer->source == COLOR_ACCENT ? colors.accent : layer->color;
}

/* Whether it paints one flat colour at most. Overlapping copies of such a set look the same in
 * whatever order they are painted. */
static inline bool layer_set_is_flat(const layer_set *self) {
    return self->layer_count <= 1 && !self->has_drawing;
}

#endif
