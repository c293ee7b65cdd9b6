/* Colour schemes: from what is known of a motif to its two colours. */
#ifndef COLOR_COLORING_H
#define COLOR_COLORING_H

#include "base/rgba.h"
#include "geometry/tiling.h"
#include "shapes/shape.h"

/* All that a scheme may go by. Every symmetric copy of a motif shares it. */
typedef struct color_subject {
    size_t index; /* in its region's sequence */
    size_t count; /* of that sequence */
    size_t region;
    size_t motif; /* in the spec's list */
    const shape *shape;
    double size;   /* as a share of the size of its region's first motif */
    vec2 rotation; /* a unit vector; (1, 0) is unturned */
    vec2 position; /* from 0 to 1 across and down the tile */
    unsigned
        site_order; /* the order of the rotation point it is centred on; 1 on a mirror; else 0 */
    unsigned nesting_depth; /* how deep motifs nest in its hollow; 0 if it is empty */
} color_subject;

typedef struct motif_colors {
    rgba main;
    rgba accent;
    bool original; /* uploaded art shows its own colours */
} motif_colors;

typedef struct coloring_request {
    const json_t *color;      /* canonical, or NULL for the default */
    const json_t *palette;    /* canonical; replaces the palette of `color`; may be NULL */
    const json_t *background; /* canonical, or NULL for one that suits the palette and the art */
    uint64_t seed;
    const tiling *tiling;
    const shape *const *shapes;
    size_t shape_count;
    const shape_context *context; /* for the `image` scheme */
} coloring_request;

typedef struct coloring coloring;

coloring *coloring_new(const coloring_request *request, gasket_error *error);
void coloring_free(coloring *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(coloring, coloring_free)

rgba coloring_background(const coloring *self);

/* Ranks take work to find, so a caller may leave them 0 unless this says otherwise. */
bool coloring_needs_nesting(const coloring *self);

/* Call it once for each motif, region by region, in the order of the sequence. */
motif_colors coloring_next(coloring *self, const color_subject *subject);

#endif
