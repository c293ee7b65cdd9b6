/* How a motif is painted: layers, from the bottom up, in the shape's own coordinates. */
#ifndef SHAPES_ART_H
#define SHAPES_ART_H

#include "base/rgba.h"
#include "drawing/drawing.h"
#include "geometry/path.h"

/* A colour scheme gives each motif two colours. Tints and shades of them are fixed, translucent
 * white or black laid on top. */
typedef enum color_source { COLOR_MAIN, COLOR_ACCENT, COLOR_FIXED } color_source;

/* A picture is painted in two stages. First come the hollows of all motifs, largest first, since
 * smaller motifs land on them. Then come the bodies, smallest first, so that whatever overhangs an
 * outline crosses only smaller motifs. */
typedef enum paint_pass { PASS_HOLES, PASS_BODIES } paint_pass;

/* Has either a path or a drawing. */
typedef struct art_layer {
    path *path;
    drawing *drawing;
    transform drawing_transform; /* takes the drawing into the shape's coordinates */
    color_source source;
    rgba color; /* for COLOR_FIXED */
    paint_pass pass;
    bool only_when_empty; /* left out if another motif lies in this one's hollow */
} art_layer;

typedef struct art {
    art_layer *layers;
    size_t layer_count;
    double disc_radius; /* positive if all there is is one disc of COLOR_MAIN about the origin */
    box bounds;         /* of all the paint, overhang included */
    /* Art with colours of its own shows them unless the spec asks for others. */
    bool has_own_colors;
    rgba own_main;
    rgba own_accent;
} art;

/* Takes what the layer holds, and lays it on top. The pointer lasts until the next layer comes. */
art_layer *art_add(art *self, art_layer layer);

/* Moves the art by a similarity, and brings `bounds` up to date. A drawing is taken to lie within
 * `extent`, which is given as it is after the move. */
void art_transform(art *self, transform by, box extent);

bool art_has_drawing(const art *self);

/* Frees the layers, and leaves the art empty. */
void art_clear(art *self);

void art_pack(const art *self, GString *out);
void art_unpack(art *self, unpacker *in); /* needs clearing even if the reader fails */

#endif
