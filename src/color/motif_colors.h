/* What goes into a colour scheme, and what comes out: the facts about one placed motif, and the two
 * colours that it is given. */
#ifndef COLOR_MOTIF_COLORS_H
#define COLOR_MOTIF_COLORS_H

#include "base/rgba.h"
#include "shapes/motif_shape.h"

/* The facts about a motif that a scheme may use. Its symmetric copies get the same colours. */
typedef struct color_subject {
    size_t index;  /* among the motifs of its region, in the order of placement */
    size_t region; /* the index of its region */
    size_t motif;  /* its entry in the spec's `motif` list, or past that in `keep_out` */
    const shape *shape;
    double size;   /* linear, as a share of the size of its region's first motif */
    vec2 rotation; /* a unit vector; (1, 0) is no rotation */
    vec2 position; /* from 0 to 1 across and down the tile */
    /* 2, 3, 4 or 6 if it is centred on a rotation point of that order, 1 if on a mirror, else 0. */
    unsigned site_order;
    unsigned nesting_depth; /* how many levels of motifs lie in its holes; 0 if none do */
} color_subject;

typedef struct motif_colors {
    rgba main;
    rgba accent;   /* for details, such as the centre of a flower */
    bool original; /* an upload is to be painted in its own colours instead */
} motif_colors;

#endif
