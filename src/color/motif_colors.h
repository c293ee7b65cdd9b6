/* What goes into a colour scheme, and what comes out: the facts about one placed motif, and the two
 * colours that it is given. */
#ifndef COLOR_MOTIF_COLORS_H
#define COLOR_MOTIF_COLORS_H

#include "base/rgba.h"
#include "shapes/motif_shape.h"

/* The main colour of a motif nearby, and how near it looks, from 0 to 1. */
typedef struct nearby_color {
    rgba main;
    double nearness;
} nearby_color;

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
    /* In a composed layout, where a pin may add or drop motifs before this one: a hash of its
     * place, which stands in for any running count. It is 0 if the count is to be used. */
    uint32_t place_hash;
    /* In a composed layout, the earlier motifs beside it. Colours that are taken in turn skip
     * theirs. */
    const nearby_color *nearby;
    size_t nearby_count;
} color_subject;

/* The motif's turn in a list of colours, if it is number `count` of those that take from it. */
static inline size_t color_subject_turn(const color_subject *self, size_t count) {
    return self->place_hash ? self->place_hash : count;
}

/* How much `main` would repeat the colours beside a motif. */
static inline double color_subject_clash(const color_subject *self, rgba main) {
    double clash = 0;
    for (size_t k = 0; k < self->nearby_count; k++) {
        rgba other = self->nearby[k].main;
        bool is_same = other.r == main.r && other.g == main.g && other.b == main.b;
        clash += is_same ? self->nearby[k].nearness : 0;
    }
    return clash;
}

typedef struct motif_colors {
    rgba main;
    rgba accent;   /* for details, such as the centre of a flower */
    bool original; /* an upload is to be painted in its own colours instead */
} motif_colors;

/* The colours that are due at `turn` in a list that holds them `stride` apart, or the next that
 * clash less with the motif's neighbours. */
static inline motif_colors motif_colors_in_turn(const motif_colors *list, size_t count,
                                                size_t stride, size_t turn,
                                                const color_subject *subject) {
    motif_colors best = list[turn % count * stride];
    double least = color_subject_clash(subject, best.main);
    for (size_t k = 1; k < count && least > 0; k++) {
        motif_colors next = list[(turn + k) % count * stride];
        double clash = color_subject_clash(subject, next.main);
        if (clash < least) {
            least = clash;
            best = next;
        }
    }
    return best;
}

#endif
