/* A layout in one colourway, ready to paint at any size and in any format.
 *
 * Painting goes step by step. Each step paints one stage of one motif, in all its copies: first the
 * hollows, largest first, and then the bodies, smallest first (see art.h). */
#ifndef RENDER_SCENE_H
#define RENDER_SCENE_H

#include "color/coloring.h"
#include "layout/layout.h"
#include "render/fusion.h"
#include "render/parsed_picture.h"

/* The layers that one step paints. Motifs that differ only in place and colour share a look. */
typedef struct look {
    size_t index; /* in the scene's list */
    const art *art;
    const art_layer **layers;
    size_t layer_count;
    bool original;      /* its drawings show their own colours */
    bool has_drawing;   /* one of the layers is a drawing */
    bool uses_main;     /* some paint depends on the main ink */
    bool uses_accent;   /* likewise */
    double disc_radius; /* positive if it is one disc of the main ink */
} look;

typedef struct motif_paint {
    motif_colors motif_colors;
    bool is_occupied; /* another motif lies in its hollow */
} motif_paint;

typedef struct scene {
    const gasket_layout *layout;
    rgba background;
    motif_paint *paints; /* one for each placement */
    uint32_t *by_size;   /* the placements, largest first */
    double *reaches;     /* for each shape, how far its paint can be from its origin */
    look *looks;
    size_t look_count;
    bool has_hollows;
    bool has_drawings;
    bool order_shows;    /* some motif's paint may lie on another's */
    GHashTable *fusions; /* from a placement to its fusion, if it needs one */
    size_t step_count;
} scene;

typedef struct step {
    const placement *motif;
    const look *look;
    motif_colors motif_colors;
    const fusion *fusion; /* NULL unless the order among its copies shows */
    double reach;         /* in the tile's coordinates */
    paint_pass stage;
    size_t rank; /* 0 for the largest motif */
} step;

scene *scene_new(const gasket_layout *layout, const gasket_picture *picture,
                 gasket_asset_source assets, gasket_error *error);
void scene_free(scene *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scene, scene_free)

/* Returns false for a step that paints nothing. */
bool scene_step(const scene *self, size_t index, step *into);

/* Whether an ink that it uses lets what is below show through. */
static inline bool step_is_translucent(const step *self) {
    return (self->look->uses_main && self->motif_colors.main.a < 0xff) ||
           (self->look->uses_accent && self->motif_colors.accent.a < 0xff);
}

/* Like layout_copies, but quicker, as it may leave a copy outside the tile. */
size_t scene_copies(const scene *self, const placement *motif, transform copies[TILING_MAX_COPIES]);

/* The colour of a path's layer, or the tint of a drawing's. Returns false for a drawing that shows
 * its own colours. */
bool layer_color(const art_layer *layer, const look *within, motif_colors colors, rgba *color);

#endif
