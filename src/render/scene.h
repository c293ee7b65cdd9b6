/* A scene is a layout in one colourway, ready to be painted at any size and in any format.
 *
 * A writer paints it by going through its paint steps in order. There are two passes. The first
 * paints the layers of art that lie in a motif's holes, such as the white of an eye. The second
 * paints all other layers, its body, which may overhang its outline. Each step paints one pass of
 * one motif, in all of that motif's symmetric copies:
 *
 *     steps 0 .. n-1     the holes of the n motifs, largest first, as smaller motifs lie on them
 *     steps n .. 2n-1    their bodies, smallest first, so overhang crosses only smaller motifs
 *
 * If no shape paints its hole, there are only the n steps of the bodies. Painted keep-outs come
 * between the passes, since one may lie in a motif's hole. They go in the spec's order, with two
 * steps for each, so that a later one lies wholly on an earlier. The layers of art that one step
 * paints are called its layer set. */
#ifndef RENDER_SCENE_H
#define RENDER_SCENE_H

#include "color/inks.h"
#include "layout/layout.h"
#include "render/layer_set.h"
#include "render/parsed_picture.h"
#include "render/self_overlap.h"

/* How one placement is painted. */
typedef struct motif_style {
    motif_colors colors;
    bool is_occupied; /* another motif lies in its hole */
} motif_style;

/* For a layout.json without inks, which is not painted, only the first four members are set. */
typedef struct scene {
    const gasket_layout *layout;
    coloring *coloring; /* holds the art that is painted, if that is recoloured */
    rgba background;
    motif_style *styles; /* one for each placement */

    size_t step_count;
    uint32_t *size_order;   /* indices of the motifs, largest first if `order_matters` */
    double *bounding_radii; /* of each shape's paint about its origin, in the shape's units */
    layer_set *layer_sets;  /* all that shape 0 may need, then shape 1, and so on */
    size_t layer_set_count;
    bool has_hole_pass;        /* some shape paints its hole */
    bool has_drawings;         /* some shape's art is an upload's drawing */
    bool order_matters;        /* one motif's paint may lie on another's */
    GHashTable *self_overlaps; /* from a placement to its self_overlap, if any; may be NULL */

    /* With the option `inks`, all art is redrawn, and there is a layer set for each redrawing. */
    ink_set inks;        /* its count is 0 without that option */
    GArray *inked_arts;  /* of art; or NULL */
    uint32_t *step_sets; /* the index of each step's layer set; or NULL */
} scene;

typedef struct paint_step {
    const placement *placement;
    const layer_set *layer_set;
    motif_colors colors;
    const self_overlap *overlap; /* how its copies lie on each other, if that shows; or NULL */
    double bounding_radius;      /* of the motif's paint, in the tile's units */
    paint_pass pass;
    bool is_keep_out;
    size_t size_index; /* the motif's index in the scene's `size_order`; 0 for a keep-out */
} paint_step;

/* Colours `layout`, which must outlive the scene, in the picture's colourway. Fails if that takes
 * its colours from an image which `assets` cannot open, or if the option `recolor` or `separation`
 * names a colour that is not there. Free it with scene_free. */
scene *scene_new(const gasket_layout *layout, const gasket_picture *picture,
                 gasket_asset_source assets, gasket_error *error);
void scene_free(scene *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scene, scene_free)

/* Fills in `step` with step number `index`. Returns false if that step paints nothing. */
bool scene_get_step(const scene *self, size_t index, paint_step *step);

/* Writes the transform from the shape to each symmetric copy of a motif, and returns how many there
 * are. It is quicker than layout_copies, because it may leave a copy outside the tile. */
size_t scene_copies(const scene *self, const placement *motif, transform copies[TILING_MAX_COPIES]);

/* Whether one of the motif's colours that the step uses lets what is below show through. */
static inline bool paint_step_is_translucent(const paint_step *self) {
    return (self->layer_set->uses_main && self->colors.main.a < 0xff) ||
           (self->layer_set->uses_accent && self->colors.accent.a < 0xff);
}

/* Copies of a motif that overlap each other are painted in parts, from the part that lies under
 * this many other copies to the part that lies under none. That number is the part's depth. */
static inline unsigned paint_step_max_depth(const paint_step *self) {
    return self->overlap ? self->overlap->max_depth : 0;
}

#endif
