/* How a shape is painted: a stack of layers, from the bottom up, in the shape's own coordinates. A
 * layer is a path filled with one colour, or a whole drawing: an upload, or a text's emoji. */
#ifndef SHAPES_ART_H
#define SHAPES_ART_H

#include "base/rgba.h"
#include "drawing/drawing.h"
#include "geometry/path.h"

/* Where a layer's colour comes from. The colourway gives each motif a main colour and an accent.
 * Lighter and darker forms of those are layers of fixed, translucent white or black on top. */
typedef enum color_source { COLOR_MAIN, COLOR_ACCENT, COLOR_FIXED } color_source;

/* A picture is painted in two passes over the motifs. The first paints the layers that lie in a
 * motif's holes, such as the white of an eye. It goes from the largest motif to the smallest, since
 * smaller motifs land in those holes. The second paints all other layers, from the smallest motif
 * to the largest, so that paint which overhangs an outline, such as a butterfly's antennae, covers
 * only smaller motifs. */
typedef enum paint_pass { PASS_HOLES, PASS_BODIES } paint_pass;

/* A layer owns either a path or a reference to a drawing; the other is NULL. */
typedef struct art_layer {
    path *path;
    drawing *drawing;
    transform drawing_transform; /* from the drawing's coordinates to the shape's */
    color_source source;
    rgba color; /* for COLOR_FIXED */
    paint_pass pass;
    bool only_when_empty; /* it is left out if another motif lies in this one's hole */
} art_layer;

typedef struct art {
    art_layer *layers;
    size_t layer_count;
    /* Positive if the art is nothing but a disc of COLOR_MAIN about the origin, which renderers
     * have a faster way to paint. Otherwise 0. */
    double disc_radius;
    box bounds; /* of all the paint, with any that overhangs the outline; art_transform sets it */
    /* Art with its own main and accent colours shows them, unless the spec has a `color`. */
    bool has_own_colors;
    rgba own_main;
    rgba own_accent;
} art;

/* Adds a layer on top. The art then owns the layer's path or drawing. The returned pointer is valid
 * until the next layer is added. */
art_layer *art_add(art *self, art_layer layer);

/* Applies a similarity to the art, and works out its `bounds`. Drawings are not measured: they are
 * taken to fill `drawing_bounds`, which is in the new coordinates. */
void art_transform(art *self, transform t, box drawing_bounds);

/* Whether any layer is a drawing. */
bool art_has_drawing(const art *self);

/* Frees the layers, and leaves the art empty. */
void art_clear(art *self);

/* Appends the stored form to `out`. */
void art_pack(const art *self, GString *out);

/* Reads the stored form, and fails `in` if it is damaged. The caller clears the art either way. */
void art_unpack(art *self, unpacker *in);

#endif
